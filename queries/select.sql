-- Selection. A duty chooses blocks of limits/*.sql: working values, and limits written as a shortfall, which is
-- zero or less when the part meets the limit and NULL when its data cannot tell. One statement serves one duty, with
-- bound parameters, or many, with the parameters that differ as columns of the table `wanted`.

-- name: candidates
SELECT *{working}
FROM {source}
WHERE kind = $kind AND NOT held{scope}

-- name: best
SELECT {row}, count(*), {ids}
FROM ({candidates})
WHERE {met}
{grouping}

-- name: nearest
SELECT {row}, min_by((miss, id), (miss, part_number, catalog), $most)
FROM ({candidates})
WHERE miss > 1e-9
{grouping}

-- name: one_source
{parts}

-- name: one_row
0

-- name: one_grouping
HAVING count(*) > 0

-- name: many_source
{parts} CROSS JOIN wanted

-- name: many_row
wanted_row

-- name: many_grouping
GROUP BY wanted_row

-- name: misses
{misses} AS miss

-- name: first_ids
min_by(id, (coalesce({rank}, 'inf'), part_number, catalog), $most)

-- name: all_ids
list(id ORDER BY coalesce({rank}, 'inf'), part_number, catalog)

-- name: met
coalesce({shortfall}, 0) <= 1e-9

-- name: miss
greatest({shortfall}, 0)

-- name: in_catalogs
list_contains($catalogs, catalog)

-- name: printed_only
NOT recovered

-- Lets DuckDB skip blocks, and join many duties by range. The limit `rate` decides.
-- name: rate_window
{rate} BETWEEN $rate_floor AND $rate_ceiling

-- name: same_hand
coalesce(hand = $hand, true)

-- name: other_part
id <> $own_id
