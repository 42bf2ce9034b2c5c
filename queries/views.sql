-- The views that `selector sql` offers; docs/data.md describes them. {kind} lists the fields of that kind of part.

CREATE VIEW parts AS
SELECT * EXCLUDE (id, part_key, lines_above, unread, family, catalog_rate, rate_rounding) FROM {parts};

CREATE VIEW torsion AS
SELECT catalog, {torsion}, sheet, line, origin, warning, attributes FROM {parts} WHERE kind = 'torsion' AND NOT held;

CREATE VIEW compression AS
SELECT catalog, {compression}, sheet, line, origin, warning, attributes FROM {parts} WHERE kind = 'compression' AND NOT held;

CREATE VIEW extension AS
SELECT catalog, {extension}, sheet, line, origin, warning, attributes FROM {parts} WHERE kind = 'extension' AND NOT held;

CREATE VIEW tube AS
SELECT catalog, {tube}, sheet, line, origin FROM {parts} WHERE kind = 'tube' AND NOT held;

CREATE VIEW catalogs AS SELECT * EXCLUDE (report) FROM {catalogs};

CREATE VIEW findings AS SELECT * EXCLUDE (position) FROM {findings};

CREATE VIEW sheet_rows AS SELECT * EXCLUDE (position) FROM {sheet_rows};

CREATE VIEW provenance AS
SELECT catalog, part_number, field, value, coalesce(origin ->> field, 'printed') AS origin,
       sheet, line - coalesce((lines_above ->> field)::INTEGER, 0) AS line
FROM (
    UNPIVOT (SELECT catalog, part_number, origin, lines_above, sheet, line, {numbers} FROM {parts})
    ON {numbers} INTO NAME field VALUE value
);
