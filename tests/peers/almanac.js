// Prints one line of JSON: Astronomy Engine's hour angle and declination of every body, at instants from 2000 to 2050.
// Its argument is the file of stars. Each row is [name, Unix seconds, GHA, declination, latitude, longitude, altitude there], in degrees.
const { readFileSync } = require('node:fs');
const sky = require('astronomy-engine');

const [first, last] = [Date.UTC(2000, 0, 1), Date.UTC(2051, 0, 1)];
const rows = [];

/** @param {string} name @param {number} count @param {(time: sky.AstroTime) => sky.Body} bodyAt */
function add(name, count, bodyAt) {
  for (let i = 0; i < count; i++) {
    const milliseconds = Math.round(first + (last - first) * ((i * 0.6180339887) % 1));
    const time = sky.MakeTime(new Date(milliseconds));
    const body = bodyAt(time);
    const place = sky.EquatorFromVector(sky.RotateVector(sky.Rotation_EQJ_EQD(time), sky.GeoVector(body, time, true)));
    const observer = new sky.Observer(((i * 37) % 160) - 80, ((i * 101) % 360) - 180, 0);
    const seen = sky.Equator(body, time, observer, true, true);
    const { altitude } = sky.Horizon(time, observer, seen.ra, seen.dec);
    const hourAngle = 15 * (sky.SiderealTime(time) - place.ra);
    rows.push([name, milliseconds / 1000, hourAngle, place.dec, observer.latitude, observer.longitude, altitude]);
  }
}

for (const body of [sky.Body.Sun, sky.Body.Moon, sky.Body.Venus, sky.Body.Mars, sky.Body.Jupiter, sky.Body.Saturn]) {
  add(body, 1000, () => body);
}

// The peer has no catalogue, so it checks what is done with ours: precession, nutation, aberration and sidereal time.
for (const line of readFileSync(process.argv[2], 'utf8').split('\n').filter((each) => /^\w/.test(each))) {
  const [name, ...cells] = line.split(',');
  const [ascension, declination, east, north] = cells.map(Number);
  add(name, 20, (time) => {
    const degrees = time.tt / 365.25 / 3.6e6;
    const moved = ascension + (east * degrees) / Math.cos((declination * Math.PI) / 180);
    sky.DefineStar(sky.Body.Star1, moved / 15, declination + north * degrees, 1000);
    return sky.Body.Star1;
  });
}
console.log(JSON.stringify(rows));
