/** Reads a view from a sentence, as docs/expected-returns.md describes it. */
import { parseShare } from './parse-share';
import type { AssetRegister, Match } from './register/register';
import { describeUnknown } from './register/words';
import type { ViewSettings } from './settings/expectations';
import { percentText } from './wording';

/** The confidence is absent unless the sentence gives it. */
export type ParsedView = Omit<ViewSettings, 'confidence'> & { confidence?: number };
type Problem = { problem: string };
type Side = Map<string, number>;
type Member = Match & { asset: string; weight?: number };
/** `matches` gathers what became of each name. */
type Names = { register: AssetRegister; matches: Match[] };

const NUMBER = String.raw`[-+−]?(?:\d+(?:[.,]\d+)?|\.\d+)`;
const CONFIDENCE = new RegExp(
  String.raw`[,;]? \(?(?:(?:with|at) )?(?:(${NUMBER} ?%) confiden(?:ce|t)|confidence:? (${NUMBER} ?%?))\)?$`,
  'i',
);
const AMOUNT = new RegExp(String.raw`^(.+) (${NUMBER}) ?(%?)(?: (?:a year|per year|p\.a))?$`, 'i');
const ABSOLUTE = /^(.+?) (?:will )?(?:returns?|earns?)$/i;
const COMPARISON = / (?:will )?(?:(beat|outperform)|trail|lag|underperform)s? /gi;
const SEPARATOR = /(, and |, ?| and | & )/i;
const WEIGHTED = new RegExp(String.raw`^(.+?) ?\((${NUMBER}) ?%\)$`);
const LARGEST_RETURN = 10;

const decimalOf = (text: string): number => parseShare(text.replace('−', '-').replace(',', '.'));

export function parseView(
  sentence: string,
  register: AssetRegister,
  matches: Match[] = [],
): ParsedView | Problem {
  const text = sentence.trim().replace(/\s+/g, ' ').replace(/\.$/, '');
  const stated = CONFIDENCE.exec(text);
  const confidence = stated ? decimalOf(stated[1] ?? stated[2]) : undefined;
  if (confidence !== undefined && !(confidence >= 0.0001 && confidence <= 1))
    return { problem: 'A confidence must be above 0% and at most 100%.' };
  const [, claim = '', amount, percentSign] = AMOUNT.exec(text.slice(0, stated?.index)) ?? [];
  const reading = readClaim(claim, { register, matches });
  if ('problem' in reading) return reading;
  if (!percentSign) return { problem: `Write the return with its percent sign, such as 5%.` };
  const value = decimalOf(`${amount}%`);
  if (Math.abs(value) > LARGEST_RETURN) return { problem: 'A return can be at most 1000% a year.' };
  return { assets: Object.fromEntries(reading.weights), return: reading.sign * value || 0, confidence };
}

function readClaim(claim: string, names: Names): { weights: Side; sign: number } | Problem {
  const subject = ABSOLUTE.exec(claim)?.[1];
  if (subject) {
    const weights = readSide(subject, names);
    return 'problem' in weights ? weights : { weights, sign: 1 };
  }
  const [first, second = first] = names.register.all;
  let problem = `Write a view as "${first} beats ${second} by 2%" or "${first} returns 7%".`;
  // A name may itself hold one of the verbs, so each is tried.
  for (const { 0: verb, 1: isAhead, index } of / by$/i.test(claim) ? claim.matchAll(COMPARISON) : []) {
    const long = readSide(claim.slice(0, index), names);
    const short = readSide(claim.slice(index + verb.length, -' by'.length), names);
    if ('problem' in long) problem = long.problem;
    else if ('problem' in short) problem = short.problem;
    else {
      const both = [...short.keys()].find((asset) => long.has(asset));
      if (both) return { problem: `${both} is on both sides. Keep it on one.` };
      for (const [asset, weight] of short) long.set(asset, -weight);
      return { weights: long, sign: isAhead ? 1 : -1 };
    }
  }
  return { problem };
}

function readMember(text: string, register: AssetRegister): Member | undefined {
  const whole = register.resolve(text);
  if (whole.asset !== undefined) return { ...whole, asset: whole.asset };
  const [, name = '', weight] = WEIGHTED.exec(text) ?? [];
  const { asset, by } = register.resolve(name);
  return asset === undefined ? undefined : { name, asset, by, weight: decimalOf(`${weight}%`) };
}

/** "A", "A and B", or "A (30%) and B (70%)". */
function readSide(text: string, { register, matches }: Names): Side | Problem {
  // Separators are kept, at the odd positions, since a name such as "Oil and gas" spans them.
  const pieces = text.split(SEPARATOR);
  const members: Member[] = [];
  for (let start = 0, end: number; start < pieces.length; start = end + 1) {
    let member;
    for (end = pieces.length; end > start; end -= 2)
      if ((member = readMember(pieces.slice(start, end).join(''), register))) break;
    if (!member)
      return { problem: describeUnknown(register, WEIGHTED.exec(pieces[start])?.[1] ?? pieces[start]) };
    members.push(member);
  }
  matches.push(...members);
  const side: Side = new Map(members.map(({ asset, weight }) => [asset, weight ?? 1 / members.length]));
  if (side.size < members.length) return { problem: `"${text}" names an asset twice. Name each once.` };
  if (new Set(members.map(({ weight }) => weight === undefined)).size > 1)
    return { problem: `Give a weight to each of "${text}", or to none.` };
  const total = [...side.values()].reduce((a, b) => a + b);
  if (Math.abs(total - 1) > 1e-6)
    return { problem: `The weights of "${text}" total ${percentText(total, 4)}. Make them total 100%.` };
  return side;
}
