// https://www.rfc-editor.org/rfc/rfc5280#section-4.1
import { generateKeyPairSync, sign, X509Certificate } from 'node:crypto';

function der(tag: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  const { length } = body;
  const size = length < 128 ? [length] : length < 256 ? [0x81, length] : [0x82, length >> 8, length & 0xff];
  return Buffer.concat([Buffer.from([tag, ...size]), body]);
}

const sequence = (...parts: Buffer[]) => der(0x30, ...parts);
const hex = (tag: number, digits: string) => der(tag, Buffer.from(digits, 'hex'));
const time = (days: number) =>
  der(0x17, Buffer.from(new Date(Date.now() + days * 864e5).toISOString().replace(/^\d\d|[-:T]|\.\d+/g, '')));

/** A new key, and a self-signed certificate for the address 127.0.0.1 alone. */
export function loopbackCertificate() {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const ecdsaWithSha256 = sequence(hex(6, '2a8648ce3d040302'));
  const name = sequence(der(0x31, sequence(hex(6, '550403'), der(0x0c, Buffer.from('Scampi test')))));
  const subjectAltName = sequence(hex(6, '551d11'), der(4, sequence(hex(0x87, '7f000001'))));
  const signed = sequence(
    der(0xa0, hex(2, '02')),
    hex(2, '01'),
    ecdsaWithSha256,
    name,
    sequence(time(-1), time(1)),
    name,
    publicKey.export({ type: 'spki', format: 'der' }),
    der(0xa3, sequence(subjectAltName)),
  );
  const whole = sequence(signed, ecdsaWithSha256, der(3, Buffer.alloc(1), sign('sha256', signed, privateKey)));
  return { key: privateKey.export({ type: 'pkcs8', format: 'pem' }), cert: new X509Certificate(whole).toString() };
}
