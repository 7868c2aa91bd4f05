// canboatjs as a peer, on lines of standard input.
//   node canboat.js read    prints each NMEA 2000 message that the lines hold, as JSON.
//   node canboat.js write   takes a message as JSON on each line, and prints an object with its lines in every form.
const { readFileSync } = require('node:fs');
const canboat = require('@canboat/canboatjs');

const forms = {
  canboat: canboat.pgnToActisenseSerialFormat,
  actisense: canboat.pgnToActisenseN2KAsciiFormat,
  ikonvert: canboat.pgnToiKonvertSerialFormat,
  raw: canboat.pgnToYdgwFullRawFormat,
  seasmart: canboat.pgnToPCDIN,
  miniplex: canboat.pgnToMXPGN,
  candumpOld: canboat.pgnToCandump1,
  candumpScreen: canboat.pgnToCandump2,
  candumpLog: canboat.pgnToCandump3,
};

const parser = new canboat.FromPgn({ useCamel: true, littleEndianMXPGN: true });
for (const line of readFileSync(0, 'latin1').split(/\r?\n/).filter(Boolean)) {
  if (process.argv[2] === 'write') {
    // Its writers of single frames make a fast packet only of more than eight bytes, which all of those tested have.
    const written = Object.entries(forms).map(([name, write]) => [name, [write(JSON.parse(line))].flat()]);
    console.log(JSON.stringify(Object.fromEntries(written)));
  } else {
    const message = parser.parseString(line);
    if (message) console.log(JSON.stringify({ pgn: message.pgn, source: message.src, ...message.fields }));
  }
}
