-- Writes the table of grids from PROJ's copy of the EPSG dataset:
--   sqlite3 -readonly /usr/share/proj/proj.db <epsg.sql | gzip -9n >epsg.tsv.gz
-- Values are only converted, to metres, degrees, arc seconds and parts per million. Boxes are south, north, west and east.
.mode tabs

CREATE TEMP VIEW unit AS SELECT code, conv_factor AS factor FROM unit_of_measure WHERE auth_name = 'EPSG';

CREATE TEMP VIEW box AS
SELECT u.object_table_name AS kind, u.object_code AS code, min(south_lat) || ' ' || max(north_lat) || ' ' || min(west_lon) || ' ' || max(east_lon) AS box
FROM usage u JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code WHERE u.object_auth_name = 'EPSG' GROUP BY 1, 2;

-- Unit 9110 is degrees, minutes and seconds packed as DDD.MMSS.
CREATE TEMP TABLE parameter AS
WITH raw(code, id, value, unit) AS (
  SELECT code, param1_code, param1_value, param1_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param2_code, param2_value, param2_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param3_code, param3_value, param3_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param4_code, param4_value, param4_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param5_code, param5_value, param5_uom_code FROM conversion_table WHERE auth_name = 'EPSG'
  UNION ALL SELECT code, param6_code, param6_value, param6_uom_code FROM conversion_table WHERE auth_name = 'EPSG'),
packed AS (SELECT *, CAST(round(value * 1e10) AS INTEGER) AS digits FROM raw)
SELECT p.code, id, printf('%.13g', CASE
  WHEN p.unit = 9110 THEN digits / 10000000000 + digits / 100000000 % 100 / 60.0 + digits % 100000000 / 3600e6
  WHEN p.unit BETWEEN 9101 AND 9122 THEN degrees(value * factor) ELSE value * factor END) AS value
FROM packed p JOIN unit ON unit.code = p.unit;
CREATE INDEX temp.by_code ON parameter(code);

CREATE TEMP TABLE grid AS
SELECT p.code, p.name, p.geodetic_crs_code AS datum, c.code AS conversion, c.method_code AS method, factor
FROM projected_crs p JOIN conversion_table c ON c.auth_name = p.conversion_auth_name AND c.code = p.conversion_code
JOIN axis a ON a.coordinate_system_auth_name = p.coordinate_system_auth_name AND a.coordinate_system_code = p.coordinate_system_code
JOIN unit ON unit.code = a.uom_code
WHERE p.auth_name = 'EPSG' AND NOT p.deprecated AND c.method_code IN (9801, 9802, 9807) AND a.orientation = 'east';

SELECT '# From the EPSG Geodetic Parameter Dataset ' || value || ', owned by IOGP. Written by epsg.sql; do not edit.'
FROM metadata WHERE key = 'EPSG.VERSION';

-- datum, code of its geographic system, semi-major axis, inverse flattening, prime meridian, names
SELECT 'datum', g.code, printf('%.13g', semi_major_axis * eu.factor),
  printf('%.13g', coalesce(inv_flattening, semi_major_axis / (semi_major_axis - semi_minor_axis), 0)),
  printf('%.12g', CASE WHEN m.uom_code = 9110
    THEN CAST(longitude AS INTEGER) + CAST(round(longitude * 1e8) AS INTEGER) / 1000000 % 100 / 60.0 + CAST(round(longitude * 1e8) AS INTEGER) % 1000000 / 3600e4
    ELSE degrees(longitude * mu.factor) END),
  replace(d.name, ' ensemble', '') || coalesce('|' || (SELECT group_concat(alt_name, '|') FROM alias_name
    WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND code = d.code AND source = 'ESRI'), '')
FROM geodetic_crs g JOIN geodetic_datum d ON d.auth_name = g.datum_auth_name AND d.code = g.datum_code
JOIN ellipsoid e ON e.auth_name = d.ellipsoid_auth_name AND e.code = d.ellipsoid_code JOIN unit eu ON eu.code = e.uom_code
JOIN prime_meridian m ON m.auth_name = d.prime_meridian_auth_name AND m.code = d.prime_meridian_code JOIN unit mu ON mu.code = m.uom_code
WHERE g.auth_name = 'EPSG' AND g.code IN (SELECT datum FROM grid) ORDER BY g.code;

-- shift, datum, accuracy, box, and the seven parameters to WGS 84 in the position vector convention (9607 turns the other way)
SELECT 'shift', source_crs_code, accuracy, box, printf('%.9g %.9g %.9g %.8g %.8g %.8g %.8g', tx * t.factor, ty * t.factor, tz * t.factor,
  rx * turn, ry * turn, rz * turn, scale_difference * s.factor * 1e6)
FROM (SELECT h.*, degrees(r.factor) * 3600 * iif(method_code = 9607, -1, 1) AS turn
  FROM helmert_transformation_table h LEFT JOIN unit r ON r.code = rotation_uom_code) h
JOIN unit t ON t.code = translation_uom_code LEFT JOIN unit s ON s.code = scale_difference_uom_code
JOIN box ON box.kind = 'helmert_transformation' AND box.code = h.code
WHERE auth_name = 'EPSG' AND NOT deprecated AND target_crs_code = 4326 AND method_code IN (9603, 9606, 9607) AND accuracy < 100
  AND source_crs_code IN (SELECT datum FROM grid)
ORDER BY source_crs_code, accuracy, h.code DESC;

-- grid, code, name, datum, method, metres in its unit, box, and then: latitude and longitude of the origin, false easting and
-- northing, and either the scale at the origin or the two standard parallels
SELECT 'grid', grid.code, name, datum, method, printf('%.15g', factor), box, (SELECT group_concat(value, ' ') FROM (
  SELECT value FROM parameter WHERE code = conversion ORDER BY id IN (8805, 8823, 8824), id))
FROM grid JOIN box ON box.kind = 'projected_crs' AND box.code = grid.code ORDER BY grid.code;
