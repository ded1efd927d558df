import { symlinkSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { isSensitiveFolder } from '../../src/node/sensitive-folders.js';
import { read } from '../support/read.js';
import { folderWith, square } from '../support/sandbox.js';
import { load } from './load.js';

function site() {
  const root = folderWith({ 'site/logo': 'logo', 'site-private/key': 'key' });
  symlinkSync(join(root, 'site-private/key'), join(root, 'site/link'));
  symlinkSync(join(root, 'site-private'), join(root, 'site/door'));
  return { root, baseDir: join(root, 'site'), outside: join(root, 'site-private') };
}

test.each([
  ['my logo.png', 'my logo.png'],
  ['my%20logo.png', 'my logo.png'],
  ['my%20logo.png', 'my%20logo.png'],
  ['100%.png', '100%.png'],
  ['café.png', 'café.png'],
  ['caf%C3%A9.png', 'cafe\u0301.png'],
  ['img\\logo.png', 'img/logo.png'],
  ['.\\img%5Clogo.png', 'img/logo.png'],
  [' logo.png?v=3#top ', 'logo.png'],
  ['img/../..logo.png', '..logo.png'],
])('the URL %j finds the file %j', async (url, name) => {
  const baseDir = join(folderWith({ [`Büro #1/${name}`]: 'found' }), 'Büro #1');
  expect((await load(url, { baseDir })).text).toBe('found');
});

test('nothing leads out of baseDir, and the warning names the entry that would allow it', async () => {
  const { baseDir, outside } = site();
  const key = join(outside, 'key');
  for (const url of [
    '../site-private/key',
    '%2e%2e/site-private/key',
    '..\\site-private\\key',
    key,
    pathToFileURL(key).href,
    'link',
    'door/key',
  ]) {
    const refused = {
      text: undefined,
      code: 'resource-refused',
      message: expect.stringContaining(`add '${outside}' to allow`),
    };
    expect(await load(url, { baseDir })).toMatchObject(refused);
    expect((await load(url, { baseDir, allow: [outside] })).text).toBe('key');
  }
});

test('a refusal does not tell whether the file exists', async () => {
  expect((await load('../site-private/none', { baseDir: site().baseDir })).code).toBe('resource-refused');
});

test('without baseDir no file is read', async () => {
  const { baseDir } = site();
  for (const url of ['package.json', join(baseDir, 'logo'), pathToFileURL(join(baseDir, 'logo')).href]) {
    expect(await load(url)).toMatchObject({ text: undefined, code: 'resource-refused' });
  }
});

test('baseDir may itself be a symbolic link', async () => {
  const { root, baseDir } = site();
  symlinkSync(baseDir, join(root, 'current'));
  expect((await load('logo', { baseDir: join(root, 'current') })).text).toBe('logo');
});

test('a missing file is a warning with the path that was tried', async () => {
  const { baseDir } = site();
  expect(await load('none.png', { baseDir })).toMatchObject({
    code: 'resource-failed',
    message: expect.stringContaining(join(baseDir, 'none.png')),
  });
  for (const url of ['.', 'logo/x', 'a%00b', 'a%2Fb', 'http://'])
    expect((await load(url, { baseDir })).code).toMatch(/^resource-/);
});

test('an unchanged file gives the same array, and a changed one its new bytes at once', async () => {
  const { baseDir } = site();
  expect((await load('logo', { baseDir })).bytes).toBe((await load('./logo', { baseDir })).bytes);
  writeFileSync(join(baseDir, 'logo'), 'LOGO');
  expect((await load('logo', { baseDir })).text).toBe('LOGO');
});

test('a file past resourceBytes is an error', async () => {
  await expect(load('logo', { baseDir: site().baseDir, limits: { resourceBytes: 3 } })).rejects.toThrow(
    'resourceBytes',
  );
});

test.each([
  ['data:;base64,VGVh', 'Tea'],
  ['DATA:text/plain;BASE64,VG Vh\nIQ', 'Tea!'],
  ['data:;base64,VGVhIQ%3D%3D', 'Tea!'],
  ['data:,caf%C3%A9 é 100% #f00', 'café é 100% #f00'],
])('%j holds %j, in the same array each time', async (url, text) => {
  const first = await load(url);
  expect(first.text).toBe(text);
  expect((await load(url)).bytes).toBe(first.bytes);
});

test('a broken data: URL is a warning', async () => {
  expect((await load('data:;base64,???')).message).toContain('not valid base64');
});

test('loadResource is asked first, by relative URLs also from inside a sheet', async () => {
  const supplied: Record<string, string> = {
    'css/a.css': 'p { background: url(../img/b.svg) no-repeat }',
    'img/b.svg': square('red'),
  };
  for (const baseDir of [undefined, folderWith({ 'css/a.css': '' })]) {
    const asked: string[] = [];
    const loadResource = async (url: string) => (asked.push(url) ? supplied[url] : undefined);
    const [page] = await read('<link rel="stylesheet" href="css/a.css"><p>Tea', { baseDir, loadResource });
    expect([asked, page.rect('#ff0000').width]).toEqual([Object.keys(supplied), 10]);
  }
});

test('loadResource may pass, or fail, and what it gave is not kept', async () => {
  const { baseDir } = site();
  expect((await load('logo', { baseDir, loadResource: () => Buffer.from('own') })).text).toBe('own');
  expect((await load('logo', { baseDir, loadResource: () => undefined })).text).toBe('logo');
  expect((await load('logo', { loadResource: () => Promise.reject(new Error('down')) })).message).toContain('down');
});

test('a root-relative URL is found under baseDir, also from a sheet and from what that imports', async () => {
  const baseDir = folderWith({
    'css/site.css': '@import "more.css"; p { background: url(/img/a.svg) no-repeat }',
    'css/more.css': 'h1 { background: url(../img/b.svg) no-repeat }',
    'img/a.svg': square('red'),
    'img/b.svg': square('blue'),
  });
  const [page] = await read('<link rel="stylesheet" href="/css/site.css?v=2"><p>Tea<h1>Milk</h1>', { baseDir });
  expect([page.rect('#ff0000').width, page.rect('#0000ff').width]).toEqual([10, 10]);
});

test('an allowed absolute path comes before the same path under baseDir, and neither leads out', async () => {
  const { outside } = site();
  const key = join(outside, 'key');
  const baseDir = folderWith({ [key]: 'under base' });
  expect((await load(key, { baseDir, allow: [outside] })).text).toBe('key');
  expect((await load(key, { baseDir })).text).toBe('under base');
  for (const url of ['/../site-private/key', '/%2e%2e/site-private/key', '/link', '/door/key']) {
    expect(await load(url, { baseDir: site().baseDir })).toMatchObject({ text: undefined, code: 'resource-refused' });
  }
});

test('no refusal advises opening the disk, a home or a part of the system', async () => {
  for (const url of ['/none.css', '/etc/none.css', join(homedir(), 'none.css')]) {
    const { code, message, hint } = await load(url, { baseDir: site().baseDir });
    expect([code, `${message} ${hint}`]).toEqual(['resource-refused', expect.not.stringContaining('to allow')]);
  }
  const closed = `/ /home /home/ann /Users/ann /home/ann/.ssh /etc/ssl /proc/self /var/lib/db /usr/bin /private/etc
    C:\\ C:\\Users\\Ann C:\\Windows\\Fonts /mnt/c /mnt/c/Users/Ann`;
  const open = '/srv/assets /home/ann/shop/img /var/www/html /usr/src/app /tmp/job D:\\shop\\img';
  expect(closed.split(/\s+/).filter((folder) => !isSensitiveFolder(folder))).toEqual([]);
  expect(open.split(' ').filter(isSensitiveFolder)).toEqual([]);
});
