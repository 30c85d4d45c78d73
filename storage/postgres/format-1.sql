-- Ids and records are bytea, because text and jsonb refuse NUL and invalid UTF-8.
-- The columns beside a record repeat the parts of it that queries need.

CREATE TABLE werewolf_format (version integer NOT NULL);

CREATE TABLE communities (
	community bytea PRIMARY KEY,
	platform  bytea NOT NULL,
	due       timestamptz,
	daily     bigint NOT NULL,
	record    bytea NOT NULL
);
CREATE INDEX communities_due ON communities (platform, due) WHERE due IS NOT NULL;

CREATE TABLE counters (
	community bytea PRIMARY KEY,
	practice  bigint NOT NULL
);

CREATE TABLE channels (
	community bytea,
	channel   bytea,
	series    text NOT NULL,
	number    bigint NOT NULL,
	PRIMARY KEY (community, channel)
);

-- A puzzle's record leaves out its body and its solvers.
CREATE TABLE puzzles (
	community    bytea,
	series       text,
	number       bigint,
	created      timestamptz NOT NULL,
	solvers      bigint NOT NULL,
	first_solver bytea NOT NULL,
	body         bytea,
	record       bytea NOT NULL,
	PRIMARY KEY (community, series, number)
);
CREATE INDEX puzzles_age ON puzzles (created) WHERE series = 'practice';

CREATE TABLE players (
	community bytea,
	player    bytea,
	hidden    boolean NOT NULL,
	record    bytea NOT NULL,
	PRIMARY KEY (community, player)
);

CREATE TABLE plays (
	community bytea,
	series    text,
	number    bigint,
	player    bytea,
	record    bytea NOT NULL,
	PRIMARY KEY (community, player, series, number)
);
CREATE INDEX plays_practice ON plays (community, number) WHERE series = 'practice';

CREATE TABLE posts (
	community bytea,
	series    text,
	number    bigint,
	channel   bytea,
	platform  bytea NOT NULL,
	due       timestamptz,
	record    bytea NOT NULL,
	PRIMARY KEY (community, series, number, channel)
);
CREATE INDEX posts_due ON posts (platform, due) WHERE due IS NOT NULL;

-- The sums of the plays' credits.
CREATE TABLE scores (
	community bytea,
	player    bytea,
	period    bytea,
	points    bigint NOT NULL,
	reached   timestamptz NOT NULL,
	hidden    boolean NOT NULL,
	PRIMARY KEY (community, player, period)
);
CREATE INDEX scores_rank ON scores (community, period, points DESC, reached, player) WHERE NOT hidden;
