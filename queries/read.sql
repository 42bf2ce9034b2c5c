-- Reading the catalogs. {parts} and the like are the bundled and the imported table together.

-- name: catalogs
SELECT name, kind, rows, held, errors, warnings, imported_at[:10] AS imported, source
FROM {catalogs} ORDER BY imported_at IS NOT NULL, name

-- name: imported_before
SELECT name FROM {catalogs} WHERE imported_format < $format

-- name: keys
SELECT part_key, id FROM {parts} WHERE kind IN $kinds ORDER BY part_key, id

-- name: cross_references
SELECT cross_references, id FROM {parts} WHERE cross_references IS NOT NULL

-- name: report
SELECT report FROM {catalogs} WHERE name = $catalog

-- name: mappings
SELECT name, report ->> 'mapping' FROM {catalogs} WHERE imported_at IS NOT NULL

-- name: findings
SELECT * EXCLUDE (catalog, position) FROM {findings} WHERE catalog = $catalog ORDER BY position

-- name: part_errors
SELECT message FROM {findings}
WHERE catalog = $catalog AND line = $line AND coalesce(sheet, '') = $sheet AND severity <> 'info'
ORDER BY position

-- name: excerpt
SELECT sheet, line, is_header, cells
FROM {sheet_rows}
WHERE catalog = $catalog AND (position < $most OR is_header OR line = ANY($lines::INTEGER[]))
ORDER BY position

-- name: sheet_rows
SELECT sheet, line, is_header, cells FROM {sheet_rows} WHERE catalog = $catalog ORDER BY position

-- A kind without a rate is stored in its own order.
-- name: export
SELECT {columns}, origin, unread, held, recovered, printed_rate, attributes
FROM {parts} WHERE catalog = $catalog
ORDER BY CASE WHEN $by_id THEN abs(id) END, sheet, line

-- A part's mirror image: of its family, with another {differing} and the same values, which {same} compares.
-- name: twin
SELECT part_number FROM {parts}
WHERE catalog = $catalog AND family = $family AND NOT held AND {differing} <> ${differing} AND {same}
ORDER BY levenshtein(part_number, $part_number), part_number
LIMIT 1

-- name: same
{field} IS NOT DISTINCT FROM ${field}
