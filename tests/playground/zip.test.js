// Reading zips as other programs write them, and as accidents leave them.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { crc32, deflateRawSync } from 'node:zlib';
import { readIncoming } from '../../web/playground/workspace/incoming.js';

const packUint16 = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const packUint32 = (...values) => Buffer.from(Uint32Array.from(values).buffer);

const TRUE_PART = 'thm (good () ((h p)) p (h))\n';
const TEXT = `${TRUE_PART}thm (bad () () p (p))\n`;

/** A zip by the format's own description, in which any field can be given a wrong value. */
function buildZip(...entries) {
  const [locals, centrals] = [[], []];
  for (const entry of entries) {
    const { flags = 0, method = 8, extra = Buffer.alloc(0), size = TEXT.length } = entry;
    const name = Buffer.from(entry.name);
    const data = method === 8 ? deflateRawSync(TEXT) : Buffer.from(TEXT);
    const fields = Buffer.concat([
      packUint16(20, flags, method, 0, 33),
      packUint32(entry.crc ?? crc32(TEXT), data.length, size),
      packUint16(name.length, extra.length),
    ]);
    const offset = Buffer.concat(locals).length;
    locals.push(packUint32(0x04034b50), fields, name, extra, data);
    centrals.push(
      packUint32(0x02014b50),
      packUint16(20),
      fields,
      packUint16(0, 0, 0),
      packUint32(0, offset),
      name,
      extra,
    );
  }
  const [body, directory] = [locals, centrals].map((parts) => Buffer.concat(parts));
  const counts = packUint16(0, 0, entries.length, entries.length);
  const end = [
    packUint32(0x06054b50),
    counts,
    packUint32(directory.length, body.length),
    packUint16(0),
  ];
  return new File([body, directory, ...end], 'a.zip');
}

async function openZip(...entries) {
  const { files } = await readIncoming([{ path: 'a.zip', file: buildZip(...entries) }]);
  for (const { contents } of files.values()) assert.equal(Buffer.from(contents).toString(), TEXT);
  return [...files.keys()];
}

for (const method of [0, 8]) {
  for (const [fault, entry] of Object.entries({
    'a wrong checksum': { crc: 1 },
    'an understated size': { size: TRUE_PART.length },
    'an understated size and a checksum to match': {
      size: TRUE_PART.length,
      crc: crc32(TRUE_PART),
    },
    'a size and a checksum of zero': { size: 0, crc: 0 },
    'an overstated size': { size: TEXT.length + 1 },
  })) {
    test(`an entry of method ${method} with ${fault} is refused by name`, async () => {
      assert.deepEqual(await openZip({ name: 'b.jh', method }), ['b.jh']);
      await assert.rejects(
        openZip({ name: 'a.jh' }, { name: 'b.jh', method, ...entry }),
        /b\.jh is damaged/,
      );
    });
  }
}

test('an encrypted entry is rejected by name, and so is an unknown method', async () => {
  await assert.rejects(openZip({ name: 'a.jh' }, { name: 'b.jh', flags: 1 }), /b\.jh is encrypted/);
  await assert.rejects(openZip({ name: 'b.jh', method: 12 }), /b\.jh is compressed by a method/);
});

test('names are read as UTF-8, as CP437, or from the Unicode Path field', async () => {
  function createUnicodePathField(name, original) {
    const field = Buffer.concat([Buffer.from([1]), packUint32(crc32(original)), Buffer.from(name)]);
    return Buffer.concat([packUint16(0x7075, field.length), field]);
  }
  const names = await openZip(
    { name: 'flagged-é.jh', flags: 0x800 },
    { name: 'unflagged-é.jh' },
    { name: Buffer.from('G\x94del.jh', 'latin1') },
    { name: '_.jh', extra: createUnicodePathField('論.jh', '_.jh') },
    { name: 'renamed.jh', extra: createUnicodePathField('stale.jh', 'before.jh') },
    { name: 'Ann\x1cLogic' },
  );
  const expected = [
    'flagged-é.jh',
    'unflagged-é.jh',
    'Gödel.jh',
    '論.jh',
    'renamed.jh',
    'Ann\x1cLogic',
  ];
  assert.deepEqual(names, expected);
});

test('what macOS adds is skipped, in a zip and out of one', async () => {
  assert.deepEqual(await openZip({ name: 'x/._a.jh' }, { name: 'x/a._b.jh' }), ['x/a._b.jh']);
  const picked = ['/x/y/._a.jh', '/x/y/a.jh'].map((path) => ({ path, file: new File([], path) }));
  assert.deepEqual([...(await readIncoming(picked)).files.keys()], ['x/y/a.jh']);
});

test('no name leaves the workspace, and two entries of one name are both kept', async () => {
  const names = ['/x/y/a.jh', '../b.jh', '\\\\host\\share\\c.jh', 'b.jh', 'b.jh'];
  assert.deepEqual(await openZip(...names.map((name) => ({ name }))), [
    'x/y/a.jh',
    'b.jh',
    'host/share/c.jh',
    'b (2).jh',
    'b (3).jh',
  ]);
});
