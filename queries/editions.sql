-- A catalog's earlier editions. Each table past_X has the columns of X, and `kept_as`, the number of an edition.

-- name: has_tables
SELECT count(*) FROM duckdb_tables() WHERE database_name = current_database() AND table_name = 'past_parts'

-- name: create
CREATE TABLE IF NOT EXISTS past_{table} AS SELECT 0 AS kept_as, * FROM {table} LIMIT 0

-- name: present
SELECT edition, sheet_edition FROM catalogs WHERE name = $catalog

-- name: earlier
SELECT edition, sheet_edition FROM past_catalogs WHERE name = $catalog ORDER BY edition

-- name: copy
INSERT INTO past_{table} BY NAME SELECT $edition AS kept_as, * FROM {table} WHERE {key} = $catalog

-- name: number
UPDATE catalogs SET edition = $edition, sheet_edition = $sheet, made_by = $made_by, made_at = $made_at
WHERE name = $catalog

-- name: forget
DELETE FROM past_{table} WHERE {key} = $catalog AND kept_as = $edition

-- name: forget_before
DELETE FROM past_{table} WHERE {key} = $catalog AND kept_as < $edition

-- name: forget_unused
DELETE FROM past_{table}
WHERE catalog = $catalog AND kept_as NOT IN (SELECT sheet_edition FROM past_catalogs WHERE name = $catalog)

-- name: bring_back
INSERT INTO {table} BY NAME SELECT * EXCLUDE (kept_as) FROM past_{table} WHERE {key} = $catalog AND kept_as = $edition

-- Another catalog may have taken the old ids. The order of the ids is that of the rates.
-- name: bring_back_parts
INSERT INTO parts BY NAME
SELECT * EXCLUDE (kept_as) REPLACE ($first + id - min(id) OVER () AS id)
FROM past_parts WHERE catalog = $catalog AND kept_as = $edition ORDER BY id

-- The rest is read through a snapshot, or in a draft. {source} is a table of the present or of earlier editions.

-- name: is_kept
SELECT count(*) FROM duckdb_tables() WHERE database_name = 'imported' AND table_name = 'past_parts'

-- name: history
SELECT edition, coalesce(made_at, imported_at) AS date, made_by, source, kind, rows, held, errors, warnings
FROM {source} WHERE name = $catalog ORDER BY edition DESC

-- name: of_edition
(FROM imported.past_parts WHERE kept_as = {edition})

-- name: no_rows
FROM {source} LIMIT 0

-- name: headers
SELECT DISTINCT unnest(map_keys(attributes)) FROM {source} WHERE catalog = $catalog

-- name: attribute
attributes[$header_{at}] AS attribute_{at}

-- name: columns
SELECT {columns} FROM {source} WHERE catalog = $catalog ORDER BY sheet, line
