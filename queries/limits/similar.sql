-- How far a part falls short of replacing another. {field} is a column, and ${field} the reference's value.

-- name: at_most
{field} / ${field} - 1 - ${field}_share

-- name: at_least
${field} / {field} - 1 - ${field}_share

-- name: near
abs({field} / ${field} - 1) - ${field}_share

-- Where a size is not known, it counts as a third away.
-- name: distance
coalesce(abs(ln({field} / ${field})), 0.3)
