-- Compression and extension springs. $direction is −1 for compression and 1 for extension.
-- Working values: the force at a travel s is the larger of two lines, k·(s − slip), which differ only in Paredes'
-- bilinear model. `stroke` and `force` are those at the largest load. greatest() ignores NULL, so 0 × x stands for
-- a zero that is NULL where x is.

-- name: plain_lines
rate_n_per_mm AS k1, rate_n_per_mm AS k2, -coalesce(initial_tension_n, 0) / rate_n_per_mm AS slip1, slip1 AS slip2

-- $ground and $closed hold two lines each, as extra coils, offset and slope.
-- name: corrected_lines
CASE WHEN coils * mean_dia_mm IS NOT NULL THEN CASE ends WHEN 'ground' THEN $ground WHEN 'closed' THEN $closed END END AS model,
coalesce(rate_n_per_mm * coils / (coils + model[1]), rate_n_per_mm) AS k1,
coalesce(rate_n_per_mm * coils / (coils + model[4]), rate_n_per_mm) AS k2,
coalesce(model[2] * wire_mm + model[3] * mean_dia_mm, 0) AS slip1,
coalesce(model[5] * wire_mm + model[6] * mean_dia_mm, 0) AS slip2

-- name: stroke_for_length
$direction * ($length - free_length_mm) AS stroke

-- name: stroke_for_force
least(slip1 + $force / k1, slip2 + $force / k2) AS stroke

-- name: stroke_given
$travel::DOUBLE AS stroke

-- name: stroke_rated
max_travel_mm AS stroke

-- name: force_at_stroke
greatest(k1 * (stroke - slip1), k2 * (stroke - slip2), 0 * stroke) AS force

-- name: preload_for_length
$direction * ($preload_length - free_length_mm) AS preload_stroke

-- name: preload_for_travel
stroke - $travel AS preload_stroke

-- name: preload_for_force
least(slip1 + $preload_force / k1, slip2 + $preload_force / k2) AS preload_stroke

-- name: preload_none
0 AS preload_stroke

-- name: preload_at_stroke
greatest(k1 * (preload_stroke - slip1), k2 * (preload_stroke - slip2), 0 * preload_stroke) AS preload

-- A force at a length cannot be told without the free length, nor in an extension spring without the initial tension.
-- name: lengths_known
(free_length_mm IS NULL OR ($direction > 0 AND initial_tension_n IS NULL))::INT

-- name: loaded
-least(stroke, preload_stroke) / coalesce(free_length_mm, 1)

-- name: force
abs(force / $force - 1) - $tolerance

-- name: preload_force
abs(preload - $preload_force) / $preload_scale - $tolerance

-- name: free_length
greatest($free_length_low / free_length_mm, free_length_mm / $free_length_high) - 1

-- name: rated_force
force / max_force_n - 1

-- name: rated_travel
coalesce(stroke / greatest(max_travel_mm, 1e-9 + 0 * max_travel_mm), force / max_force_n) - 1

-- name: solid
(stroke + solid_length_mm) / free_length_mm - 1

-- name: buckling
CASE WHEN buckling_root >= 0 THEN stroke / (free_length_mm * 0.5 / (1 - moduli) * (1 - sqrt(buckling_root))) - 1 END

-- name: buckling_root
shear_modulus_mpa / modulus_mpa AS moduli,
1 - (1 - moduli) / (0.5 + moduli) * pow(pi() * mean_dia_mm / ($seating * free_length_mm), 2) AS buckling_root

-- name: dynamic_force
force / dynamic_force_n - 1

-- Goodman's sum through Zimmerli's point, on the stress with Bergsträsser's factor.
-- name: fatigue
8 * mean_dia_mm / (pi() * pow(wire_mm, 3)) * (mean_dia_mm / wire_mm + 0.5) / (mean_dia_mm / wire_mm - 0.75)
    * ((force - greatest(preload, 0)) / 2 / 241 * (1 - 379 / (0.67 * tensile_mpa))
       + (force + greatest(preload, 0)) / 2 / (0.67 * tensile_mpa)) - 1

-- name: mandrel
$mandrel / inner_dia_mm - 1

-- name: pitch
CASE WHEN $direction < 0 THEN wire_mm + (free_length_mm - solid_length_mm) / coils END AS pitch

-- name: bore
(outer_dia_mm + coalesce(0.1 * (pitch * pitch - 0.8 * pitch * wire_mm - 0.2 * wire_mm * wire_mm) / mean_dia_mm, 0)) / $bore - 1

-- name: length
(free_length_mm + CASE WHEN $direction > 0 THEN stroke ELSE 0 END) / $max_length - 1

-- name: loop
($min_loop * 2 + body_length_mm) / free_length_mm - 1

-- name: rank_size
outer_dia_mm * outer_dia_mm * free_length_mm

-- name: rank_margin
force / max_force_n

-- name: rank_force_fit
abs(force / $force - 1)

-- name: rank_use
-force / max_force_n
