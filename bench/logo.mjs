import { crc32, deflateSync } from 'node:zlib';

const [WIDTH, HEIGHT] = [360, 120];
const COLORS = [
  [230, 90, 60],
  [40, 120, 200],
  [50, 160, 110],
];

function chunk(type, data) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  bytes.writeUInt32BE(data.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

/** Three rings with soft edges. */
function pixel(x, y) {
  const fromRing = Math.abs(Math.hypot((x % HEIGHT) - HEIGHT / 2, y - HEIGHT / 2) - 44);
  return [...COLORS[Math.floor(x / HEIGHT)], 255 * Math.max(0, Math.min(1, 12 - fromRing))];
}

/** A PNG with an alpha channel, as most logos are, in a `data:` URL. */
export function drawLogo() {
  const header = Buffer.from([0, 0, WIDTH >> 8, WIDTH, 0, 0, HEIGHT >> 8, HEIGHT, 8, 6, 0, 0, 0]);
  const row = (_, y) => Buffer.from([0, ...Array.from({ length: WIDTH }, (_, x) => pixel(x, y)).flat()]);
  const png = Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(Buffer.concat(Array.from({ length: HEIGHT }, row)))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
  return `data:image/png;base64,${png.toString('base64')}`;
}
