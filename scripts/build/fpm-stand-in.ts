#!/usr/bin/env -S node --import tsx
/**
 * Makes a .deb with dpkg-deb from the arguments that electron-builder gives fpm, which it can get only by a download.
 * An argument that is not listed here is an error, so that nothing asked of fpm is passed over.
 */
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';

const text = { type: 'string', default: '' } as const;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    'input-type': { ...text, short: 's' },
    'output-type': { ...text, short: 't' },
    force: { type: 'boolean' },
    depends: { type: 'string', multiple: true, short: 'd' },
    'deb-recommends': { type: 'string', multiple: true },
    'deb-compression': text,
    'deb-priority': text,
    'after-install': text,
    'after-remove': text,
    architecture: text,
    description: text,
    license: text,
    maintainer: text,
    name: text,
    package: text,
    url: text,
    vendor: text,
    version: text,
  },
});

const fields = {
  Package: values.name,
  Version: values.version,
  Architecture: values.architecture,
  Maintainer: values.maintainer,
  Vendor: values.vendor,
  License: values.license,
  Homepage: values.url,
  Priority: values['deb-priority'],
  Depends: values.depends?.join(', '),
  Recommends: values['deb-recommends']?.join(', '),
  Description: values.description,
};

process.umask(0o022);
const scratch = mkdtempSync(join(tmpdir(), 'spectrafolio-deb-'));
try {
  const root = join(scratch, 'root');
  const control = join(root, 'DEBIAN');
  mkdirSync(control, { recursive: true });
  for (const mapping of positionals) {
    const split = mapping.lastIndexOf('=');
    cpSync(mapping.slice(0, split), join(root, mapping.slice(split + 1)), {
      recursive: true,
      verbatimSymlinks: true,
    });
  }
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? `${name}: ${value}\n` : []));
  writeFileSync(join(control, 'control'), lines.join(''));
  const scripts = { postinst: values['after-install'], postrm: values['after-remove'] };
  for (const [name, source] of Object.entries(scripts)) {
    copyFileSync(source, join(control, name));
    chmodSync(join(control, name), 0o755);
  }
  const compression = `-Z${values['deb-compression'].replace(/^gz$/, 'gzip')}`;
  execFileSync('dpkg-deb', ['--root-owner-group', compression, '-z1', '--build', root, values.package]);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
