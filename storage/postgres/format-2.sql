-- Format 2 adds optional fields to records. A replica of format 1 that is still running would drop
-- them from each record that it rewrites, so the server refuses its writes.

CREATE FUNCTION werewolf_refuse_write() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
	RAISE 'a newer release has upgraded the database: stop this replica, and upgrade it';
END $$;

DO $$
DECLARE name text;
BEGIN
	FOREACH name IN ARRAY ARRAY['communities', 'puzzles', 'players', 'plays', 'posts'] LOOP
		EXECUTE format('CREATE TRIGGER werewolf_format BEFORE INSERT OR UPDATE OR DELETE ON %I
			WHEN (current_setting(''werewolf.format'', true) IS DISTINCT FROM ''2'')
			EXECUTE FUNCTION werewolf_refuse_write()', name);
	END LOOP;
END $$;

-- These find the communities in a channel. The migration fills subscriptions from the records.
CREATE TABLE subscriptions (
	channel   bytea,
	community bytea,
	platform  bytea NOT NULL,
	PRIMARY KEY (channel, community)
);
CREATE INDEX channels_channel ON channels (channel);
