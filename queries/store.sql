-- Opening and writing database files. {path} is a quoted literal, because ATTACH takes no parameters.

-- Under `python -c`, DuckDB would draw a progress bar on standard output.
-- name: quiet
SET enable_progress_bar = false

-- name: detach
DETACH {alias}

-- name: attach
ATTACH {path} AS {alias} (TYPE DUCKDB, READ_ONLY)

-- The storage version is pinned, or a file's format would follow whichever DuckDB wrote it last.
-- name: attach_new
ATTACH {path} AS {alias} (TYPE DUCKDB, STORAGE_VERSION 'v1.4.0', BLOCK_SIZE {block_size});
USE {alias}

-- name: attach_copy
ATTACH {path} AS {alias} (TYPE DUCKDB);
USE {alias}

-- name: close
CHECKPOINT;
USE memory;
DETACH {alias}

-- name: in_use
SELECT current_database()

-- name: use
USE {alias}

-- name: leave
USE memory

-- name: meta
SELECT key, value FROM {alias}.meta

-- name: no_rows
FROM {table} LIMIT 0

-- A table is read by its columns' names, with those that its file lacks filled in: see store/migrations.py.
-- name: both_files
(FROM {bundled} UNION ALL BY NAME FROM {imported})

-- name: widened
(SELECT *, {columns} FROM {table})

-- name: replaced
(SELECT * REPLACE ({columns}) FROM {table})

-- name: blanked
CASE WHEN catalog IN ({catalogs}) THEN NULL ELSE {name} END AS {name}

-- name: text
{path}

-- name: absent_column
({older_rows})::{type} AS "{name}"

-- name: add_column
ALTER TABLE {table} ADD COLUMN "{name}" {type}

-- name: fill_column
UPDATE {table} SET "{name}" = {older_rows}

-- name: set_format
UPDATE meta SET value = $version WHERE key = 'format_version'

-- name: table_count
SELECT count(*) FROM duckdb_tables() WHERE database_name = $alias

-- name: lock_down
SET memory_limit = '{megabytes}MB';
SET enable_external_access = false;
SET lock_configuration = true

-- Reading a block verifies its checksum, so a damaged file is found before a copy of it takes its place.
-- name: read_everything
SELECT max(hash(t)) FROM {table} t

-- name: next_id
SELECT coalesce(max(abs(id)), 0) + 1 FROM parts

-- name: insert_parts
INSERT INTO parts BY NAME
SELECT $sign * ($first + position) AS id, $catalog AS catalog, $kind AS kind, {columns}
FROM new_parts

-- name: shared_text
$shared_{name} AS {name}

-- name: attributes
map($attribute_names, [{columns}]) AS attributes

-- name: insert_findings
INSERT INTO findings BY NAME SELECT $catalog AS catalog, * FROM new_findings

-- name: insert_sheet_rows
INSERT INTO sheet_rows BY NAME
SELECT $catalog AS catalog, position, sheet, line, is_header, [{columns}] AS cells FROM new_sheet_rows

-- name: insert_catalog
INSERT INTO catalogs (name, kind, source, imported_at, rows, held, errors, warnings, report, imported_format)
VALUES ($catalog, $kind, $source, $imported_at, $rows, $held, $errors, $warnings, $report, $format)

-- name: exists
SELECT count(*) FROM catalogs WHERE name = $catalog

-- name: terms
SELECT id, part_number, part_key, attributes, origin, {columns} FROM {source} WHERE catalog = $catalog

-- name: set_terms
UPDATE parts SET {settings} FROM new_terms WHERE parts.id = new_terms.id

-- name: setting
{name} = new_terms.{name}

-- name: delete_parts
DELETE FROM parts WHERE catalog = $catalog

-- name: delete_catalog
DELETE FROM catalogs WHERE name = $catalog

-- name: delete_findings
DELETE FROM findings WHERE catalog = $catalog

-- name: delete_sheet_rows
DELETE FROM sheet_rows WHERE catalog = $catalog

-- name: parquet_size
SELECT count(*) FROM read_parquet($path)

-- name: parquet_unpacked
SELECT coalesce(sum(total_uncompressed_size), 0) FROM parquet_metadata($path)

-- name: parquet_types
DESCRIBE SELECT * FROM read_parquet($path)

-- name: parquet_rows
SELECT COLUMNS(*)::VARCHAR FROM read_parquet($path)

-- name: parquet_write
COPY (SELECT {columns} FROM exported) TO {path} (FORMAT parquet)

-- name: typed_column
column_{at}::{type}

-- name: nested_column
column_{at}::VARCHAR::JSON::{type}
