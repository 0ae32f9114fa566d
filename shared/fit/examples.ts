// Reads a labelled text with a judge that knows the answers, and keeps each question with its answer.
import { createHash } from 'node:crypto';
import { DetectedLayout } from '../src/detection/detected';
import { Sheet } from '../src/detection/evidence/sheet';
import { ROLES, type Judge, type Question, type Role, type Topic } from '../src/detection/model/question';
import { Machine, type Sink } from '../src/machine/machine';
import { Input } from '../src/syntax/input';
import { resolveLimits } from '../src/syntax/limits';
import type { Label, LabelledText } from './labelled';
import type { Random } from './random';

export interface Example {
  readonly topic: Topic;
  readonly features: Uint8Array;
  /** A bit for each of the topic's roles. */
  readonly allowed: number;
  readonly right: number;
  readonly weight: number;
  /** The part of the corpus that it comes from. Made-up files are in none. */
  readonly fold: number | undefined;
}

/** No file may teach more than this many examples of one answer to one topic. */
const MOST_ALIKE = 14;
const AMBIGUOUS_WEIGHT = 0.25;

const DEAF: Sink = { blockStart() {}, row() {}, blockEnd() {} };

export function detect(text: string, judge: Judge, sink: Sink, sheet?: Sheet): void {
  const input = new Input(resolveLimits());
  input.setWindow(text, 0, true);
  const machine = new Machine(input, {}, new DetectedLayout(input, {}, judge, sheet));
  while (machine.step(sink));
  machine.finish(sink);
}

export function examplesOf(
  { text, labels }: LabelledText,
  weight: number,
  fold: number | undefined,
  random: Random,
): Example[] {
  const labelAt = new Map<number, number>();
  for (let start = 0, line = 0; line < labels.length; start = text.indexOf('\n', start) + 1) labelAt.set(start, line++);
  const byAnswer = new Map<string, Map<number, Example>>();
  let open: object | undefined;
  const judge: Judge = (question) => {
    const { topic, allowed, sheet } = question;
    const line = labelAt.get(question.line.record.start) ?? 0;
    const label = labels[line];
    const right = rightRoles(question, label, open).filter((role) => allowed.includes(role));
    const answer = right[0] ?? allowed[0];
    const isStart = topic === 'start' && (answer === 'names' || answer === 'record');
    // A table that is entered below its first line teaches nothing about starts.
    const isOffTrack = topic === 'start' && label.table !== undefined && labels[line - 1]?.table === label.table;
    if (isStart) open = label.table;
    const roles: readonly Role[] = ROLES[topic];
    if (right.length > 0 && right.length < allowed.length && !isOffTrack && (topic === 'start' || open)) {
      const bits = (some: readonly Role[]): number => some.reduce((all, role) => all | (1 << roles.indexOf(role)), 0);
      const alike = byAnswer.get(topic + answer) ?? new Map<number, Example>();
      const features = sheet.values.slice(0, sheet.size);
      const own = label.isAmbiguous ? AMBIGUOUS_WEIGHT * weight : weight;
      byAnswer.set(
        topic + answer,
        alike.set(line, { topic, features, allowed: bits(allowed), right: bits(right), weight: own, fold }),
      );
    }
    return roles.map((role) => Number(role === answer));
  };
  detect(text, judge, DEAF);
  return [...byAnswer.values()].flatMap((alike) => thinned([...alike.values()], random));
}

function rightRoles({ topic, allowed }: Question, { role, orRole, table }: Label, open: object | undefined): Role[] {
  if (topic !== 'start' && table !== open) return ['end'];
  const own =
    role === 'blank'
      ? topic === 'start'
        ? 'note'
        : 'record'
      : role === 'heading' && !allowed.includes(role)
        ? 'record'
        : role;
  return orRole ? [own, orRole] : [own];
}

/** The first and last of a long run are the ones that are hard to tell. */
function thinned(examples: Example[], random: Random): Example[] {
  while (examples.length > MOST_ALIKE) examples.splice(random.between(3, examples.length - 4), 1);
  return examples;
}

/** The names of each topic's features, in the order of their places. */
export function featureNames(): Record<Topic, string[]> {
  const sheet = new Sheet();
  sheet.names = [];
  const names: Record<Topic, string[]> = { start: [], head: [], body: [] };
  const judge: Judge = ({ topic }) => {
    names[topic] = [...(sheet.names ?? [])];
    return ROLES[topic].map((role) => Number(role === (topic === 'start' ? 'names' : 'record')));
  };
  detect('\na,b\nc,d\n\ne,f\n', judge, DEAF, sheet);
  return names;
}

/** Weights are kept with this, because they mean nothing once a feature is added, dropped or moved. */
export function fingerprintOf(names: readonly string[]): string {
  return `${names.length}:${createHash('sha1').update(names.join('\n')).digest('hex').slice(0, 12)}`;
}
