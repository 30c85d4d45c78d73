-- Format 3 adds optional fields to records, so the server now refuses the writes of format 2 as well.

DO $$
DECLARE name text;
BEGIN
	FOREACH name IN ARRAY ARRAY['communities', 'puzzles', 'players', 'plays', 'posts'] LOOP
		EXECUTE format('DROP TRIGGER werewolf_format ON %I', name);
		EXECUTE format('CREATE TRIGGER werewolf_format BEFORE INSERT OR UPDATE OR DELETE ON %I
			WHEN (current_setting(''werewolf.format'', true) IS DISTINCT FROM ''3'')
			EXECUTE FUNCTION werewolf_refuse_write()', name);
	END LOOP;
END $$;
