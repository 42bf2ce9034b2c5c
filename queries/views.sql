-- The views that `selector sql` offers; docs/data.md describes them.

-- One for each kind, with that kind's fields.
-- name: kind
CREATE VIEW "{kind}" AS SELECT {columns} FROM {parts} WHERE kind = '{kind}' AND NOT held

-- name: shared
CREATE VIEW parts AS
SELECT * EXCLUDE (id, part_key, lines_above, unread, family, catalog_rate, rate_rounding) FROM {parts};

CREATE VIEW catalogs AS SELECT * EXCLUDE (report, sheet_edition) FROM {catalogs};

CREATE VIEW findings AS SELECT * EXCLUDE (position) FROM {findings};

CREATE VIEW sheet_rows AS SELECT * EXCLUDE (position) FROM {sheet_rows};

CREATE VIEW provenance AS
SELECT catalog, part_number, field, value, coalesce(origin ->> field, 'printed') AS origin,
       sheet, line - coalesce((lines_above ->> field)::INTEGER, 0) AS line
FROM (
    UNPIVOT (SELECT catalog, part_number, origin, lines_above, sheet, line, {numbers} FROM {parts})
    ON {numbers} INTO NAME field VALUE value
)
