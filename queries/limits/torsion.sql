-- Working values: `wind` is the angle at the largest torque.

-- name: wind_given
$angle::DOUBLE AS wind

-- name: wind_for_torque
$torque / rate_nmm_per_deg AS wind

-- name: wind_rated
max_angle_deg AS wind

-- The least wind that keeps the hand force within its limit, and the springs loaded, over the whole opening.
-- name: wind_for_lid
least($opening, degrees(asin(least(1, $springs * degrees(rate_nmm_per_deg) / $moment)))) AS peak,
greatest(
    $opening,
    peak + ($moment * cos(radians(peak)) - $hand_moment) / ($springs * rate_nmm_per_deg),
    $opening + ($moment * cos(radians($opening)) - $hand_moment) / ($springs * rate_nmm_per_deg)
) AS wind

-- name: angle
wind / max_angle_deg - 1

-- name: travel
$travel / wind - 1

-- name: lid_closes
$springs * rate_nmm_per_deg * wind / $moment - 1

-- greatest() ignores NULL, so the floor is made NULL too where the geometry is unknown.
-- name: mandrel
$mandrel / greatest(1e-9 + 0 * mean_dia_mm * coils * wind, mean_dia_mm * coils / (coils + wind / 360) - wire_mm) - 1

-- name: bore
outer_dia_mm / $bore - 1

-- name: length
(CASE WHEN body_length_mm > (coils + 1.5 + wind / 360) * wire_mm THEN body_length_mm
      ELSE coalesce((coils + 1.5) * wire_mm, body_length_mm) + wind / 360 * wire_mm END) / $max_length - 1

-- name: cycles
32 * rate_nmm_per_deg * wind / (pi() * pow(wire_mm, 3))
    * (mean_dia_mm / wire_mm + 0.07) / (mean_dia_mm / wire_mm - 0.75) / ($cyclic_share * tensile_mpa) - 1

-- name: rank_size
outer_dia_mm * outer_dia_mm * body_length_mm

-- name: rank_margin
wind / max_angle_deg

-- With no rate to be near to, the best fit is the spring that uses most of its rating.
-- name: rank_use
-wind / max_angle_deg
