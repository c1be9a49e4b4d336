import * as fs from 'node:fs';
import { open, rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { readSourceFile, writeAtomically, writeProject } from './disk';
import { withOwnInputs } from './inputs';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename) };
});
vi.mock('node:timers/promises', () => ({ setTimeout: async () => {} }));

const isWindows = process.platform === 'win32';
const isRoot = process.getuid?.() === 0;
const [USER, COLLEAGUE, TEAM] = [60_001, 60_002, 60_003];

let folder: string;
const at = (name) => join(folder, name);
const text = (name) => fs.readFileSync(at(name), 'utf8');
const names = () => fs.readdirSync(folder).sort();
const systemError = (code) => Object.assign(new Error(code), { code });

function file(name, mode = 0o644, owner = USER) {
  fs.writeFileSync(at(name), 'earlier contents');
  if (isRoot) fs.chownSync(at(name), owner, TEAM);
  fs.chmodSync(at(name), mode);
  return at(name);
}

function standing(name) {
  const { uid, gid, mode } = fs.statSync(at(name));
  return { uid, gid, mode };
}

/** Permissions do not bind root. */
async function asOrdinaryUser(work) {
  if (!isRoot) return work();
  const groups = process.getgroups();
  process.setgroups([TEAM]);
  process.setegid(USER);
  process.seteuid(USER);
  try {
    return await work();
  } finally {
    process.seteuid(0);
    process.setegid(0);
    process.setgroups(groups);
  }
}
const save = (path, contents = 'new') => asOrdinaryUser(() => writeAtomically(path, contents));

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'spectrafolio-'));
  fs.chmodSync(folder, 0o777);
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.mocked(rename).mockReset();
  fs.chmodSync(folder, 0o777);
  fs.rmSync(folder, { recursive: true });
});

describe('a save', () => {
  it('leaves a read-only file alone, even for root', async () => {
    const path = file('final.csv', 0o444);
    await expect(save(path)).rejects.toThrow(/final.csv: it is read-only/);
    await expect(writeAtomically(path, 'new')).rejects.toThrow(/it is read-only/);
    expect([text('final.csv'), names()]).toEqual(['earlier contents', ['final.csv']]);
  });

  it.runIf(isRoot)('leaves alone a colleague’s file that only they may write', async () => {
    await expect(save(file('theirs.csv', 0o644, COLLEAGUE))).rejects.toThrow(/permission is denied/);
    expect(text('theirs.csv')).toBe('earlier contents');
  });

  it.each([
    ['the user’s own', USER],
    ['a colleague’s', COLLEAGUE],
  ])('keeps the owner, group and mode of %s shared file', async (_, owner) => {
    const path = file('shared.csv', 0o664, owner);
    const before = standing('shared.csv');
    await save(path);
    expect([text('shared.csv'), standing('shared.csv'), names()]).toEqual(['new', before, ['shared.csv']]);
    await writeAtomically(path, 'newer, and longer than before');
    expect([text('shared.csv'), standing('shared.csv')]).toEqual(['newer, and longer than before', before]);
  });

  it.skipIf(isWindows)('writes a file in a folder that takes no new ones', async () => {
    const path = file('only.csv');
    fs.chmodSync(folder, 0o555);
    await save(path);
    expect(text('only.csv')).toBe('new');
    await expect(save(at('other.csv'))).rejects.toThrow(/permission is denied/);
  });

  it.skipIf(isWindows)('follows symbolic links, even to a file that is not there yet', async () => {
    fs.symlinkSync(file('real.csv'), at('link.csv'));
    fs.symlinkSync('future.csv', at('ahead.csv'));
    fs.symlinkSync('loop.csv', at('loop.csv'));
    for (const link of ['link.csv', 'ahead.csv']) await save(at(link), link);
    await expect(save(at('loop.csv'))).rejects.toThrow(/in a circle/);
    expect([text('real.csv'), text('future.csv')]).toEqual(['link.csv', 'ahead.csv']);
    expect(names().filter((name) => fs.lstatSync(at(name)).isSymbolicLink())).toHaveLength(3);
  });

  it('keeps hard links together', async () => {
    fs.linkSync(file('a.csv'), at('b.csv'));
    await save(at('a.csv'));
    expect([text('b.csv'), names()]).toEqual(['new', ['a.csv', 'b.csv']]);
  });

  it.each(['EPERM', 'EACCES', 'EBUSY'])(
    'waits out a rename refused with %s, and then rewrites the file in place',
    async (code) => {
      const path = file('scanned.csv');
      vi.mocked(rename).mockRejectedValueOnce(systemError(code)).mockRejectedValueOnce(systemError(code));
      await save(path);
      expect([text('scanned.csv'), vi.mocked(rename).mock.calls.length]).toEqual(['new', 3]);
      vi.mocked(rename).mockRejectedValue(systemError(code));
      await save(path, 'newer');
      await expect(save(at('fresh.csv'))).rejects.toMatchObject({ code: 'unwritable' });
      expect([text('scanned.csv'), names()]).toEqual(['newer', ['scanned.csv']]);
    },
  );

  it('leaves the file alone when a rename fails for any other reason', async () => {
    vi.mocked(rename).mockRejectedValue(systemError('ENOSPC'));
    await expect(save(file('full.csv'))).rejects.toThrow(/the disk is full. Any earlier file is unchanged/);
    expect([text('full.csv'), names()]).toEqual(['earlier contents', ['full.csv']]);
  });
});

describe('a save in place that fails part-way', () => {
  /** The first write is the backup's. Of those that follow, `count` write two bytes and fail. */
  async function failWrites(count) {
    fs.linkSync(file('a.csv'), at('b.csv'));
    const handle = await open(at('a.csv'));
    await handle.close();
    const { write } = Object.getPrototypeOf(handle);
    const spy = vi.spyOn(Object.getPrototypeOf(handle), 'write').mockImplementationOnce(write);
    for (let k = 0; k < count; k++) {
      spy.mockImplementationOnce(async function () {
        await write.call(this, '??', 0);
        throw systemError('ENOSPC');
      });
    }
  }

  it('puts the earlier contents back', async () => {
    await failWrites(1);
    await expect(save(at('a.csv'))).rejects.toThrow(/the disk is full. Any earlier file is unchanged/);
    expect([text('a.csv'), names()]).toEqual(['earlier contents', ['a.csv', 'b.csv']]);
  });

  it('or else names the copy that holds them', async () => {
    await failWrites(2);
    const { message } = await save(at('a.csv')).catch((error) => error);
    const [, backup] = /It is now incomplete, and its earlier contents are in (.*);/.exec(message);
    expect(fs.readFileSync(backup, 'utf8')).toBe('earlier contents');
  });
});

describe('a file that has been read', () => {
  const refused = (writing) => expect(writing).rejects.toMatchObject({ code: 'overwrites-input' });

  it('stays guarded when it is renamed, or replaced by a newer one', () =>
    withOwnInputs(async () => {
      await readSourceFile(file('prices.csv'));
      fs.renameSync(at('prices.csv'), at('moved.csv'));
      fs.writeFileSync(at('prices.csv'), 'a month later');
      for (const name of ['prices.csv', 'moved.csv']) await refused(writeAtomically(at(name), 'weights'));
    }));

  it('does not guard a copy of itself, or bind a later job', async () => {
    await withOwnInputs(async () => {
      await readSourceFile(file('last-month.csv'));
      await writeAtomically(file('weights.csv'), 'new');
    });
    await withOwnInputs(() => writeAtomically(at('last-month.csv'), 'new'));
    expect([text('weights.csv'), text('last-month.csv')]).toEqual(['new', 'new']);
  });

  it('gives way to a project only if it is one, and has not changed since', () =>
    withOwnInputs(async () => {
      const [data, same, changed] = ['a.csv', 'b.spectrafolio', 'c.spectrafolio'].map((name) => file(name));
      for (const path of [data, same, changed]) await readSourceFile(path);
      fs.writeFileSync(changed, 'a colleague’s work');
      const mine = Buffer.from('mine');
      await refused(writeProject(data, mine));
      await refused(writeAtomically(same, 'weights'));
      await writeProject(same, mine);
      await expect(writeProject(changed, mine)).rejects.toMatchObject({ code: 'changed-on-disk' });
      expect(names().map(text)).toEqual(['earlier contents', 'mine', 'a colleague’s work']);
    }));
});
