import { dirname, resolve } from 'node:path';
import type { AssetAttributes, SourceFile } from '../analysis/contract';
import { InputError } from '../engine/input-error';
import { parseShare } from '../shared/parse-share';
import { constraintsSchema, NUMERIC_LIMITS, type ConstraintSettings } from '../shared/settings/constraints';
import { listed } from '../shared/wording';
import { readSourceFile } from './disk';

const NUMERIC_FIELDS = new Set<string>([...NUMERIC_LIMITS, 'min', 'max', 'equals', 'others']);
const LARGEST_FILE = 20 * 2 ** 20;

type Entry = Record<string, unknown>;

const isEntry = (value: unknown): value is Entry =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Reads the file of docs/constraints.md, and the table of attributes that it may name. */
export async function loadConstraints(
  path: string,
  readAttributes: (file: SourceFile) => Promise<AssetAttributes>,
): Promise<ConstraintSettings> {
  const { name, bytes } = await readSourceFile(path);
  const refuse = (problem: string): InputError =>
    new InputError(`${name}: ${problem}. See "Constraints" in the manual for the format.`);
  if (bytes.length > LARGEST_FILE) throw refuse('it is too large to be a file of limits');
  let parsed: unknown;
  try {
    const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
    parsed = JSON.parse(text, (key, value: unknown) =>
      NUMERIC_FIELDS.has(key) && typeof value === 'string' && Number.isFinite(parseShare(value))
        ? parseShare(value)
        : value,
    );
  } catch (error) {
    throw refuse(`it is not valid JSON (${(error as Error).message})`);
  }
  if (!isEntry(parsed)) throw refuse('it must hold one JSON object');

  const { attributes: attributesPath, ...limits } = parsed;
  if (attributesPath !== undefined) {
    if (typeof attributesPath !== 'string') throw refuse('attributes must be the name of a file');
    const { groups, characteristics } = await readAttributes(
      await readSourceFile(resolve(dirname(path), attributesPath)),
    );
    const complete = (entries: unknown, field: string, offered: { name: string }[]): unknown =>
      Array.isArray(entries)
        ? entries.map((entry: unknown) => {
            if (!isEntry(entry) || field in entry) return entry;
            const found = offered.find((candidate) => candidate.name === entry.name);
            if (!found)
              throw refuse(
                `${attributesPath} has no "${String(entry.name)}"; it offers ${listed(offered.map((item) => item.name)) || 'none of that kind'}`,
              );
            return { ...found, ...entry };
          })
        : entries;
    // A group that has only an active limit need not be listed twice.
    const listedGroups: unknown = limits.groups ?? [];
    if (Array.isArray(limits.activeGroups) && Array.isArray(listedGroups)) {
      const known = new Set(listedGroups.filter(isEntry).map((group) => group.name));
      const wanted = new Set(limits.activeGroups.filter(isEntry).map(({ group }) => group));
      limits.groups = listedGroups.concat(
        [...wanted].filter((group) => !known.has(group)).map((group) => ({ name: group })),
      );
    }
    limits.groups = complete(limits.groups, 'assets', groups);
    limits.linear = complete(limits.linear, 'values', characteristics);
  }
  const result = constraintsSchema.safeParse(limits);
  if (result.success) return result.data;
  const [{ path: at, message }] = result.error.issues;
  throw refuse(
    `${at.length > 0 ? `at ${at.join('.')}, ` : ''}${message[0].toLowerCase()}${message.slice(1)}`,
  );
}
