-- Limits and ranks of every kind of spring. A word that differs counts as a miss of 30 %.

-- name: rate
greatest($rate_low / {rate}, {rate} / $rate_high) - 1

-- name: coils
greatest($coils_low / coils, coils / $coils_high) - 1

-- name: outer_dia
outer_dia_mm / $max_outer_dia - 1

-- name: grade
0.3 * (NOT CASE WHEN grade IS NOT NULL THEN list_contains($grades, grade) WHEN material IS NOT NULL THEN false END)::INT

-- name: material
0.3 * (lower(material) <> $material)::INT

-- name: temperature
($temperature + 273.15) / (max_temperature_c + 273.15) - 1

-- name: ends
0.3 * (ends <> $ends)::INT

-- name: leg_position
0.3 * (abs((leg_angle_deg - $leg_angle + 540) % 360 - 180) > 10)::INT

-- name: rank_mass
mass_g

-- name: rank_price
price

-- name: rank_fit
abs(ln({rate} / $rate_target))
