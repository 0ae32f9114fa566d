import type { Sheet } from '../evidence/sheet';
import type { Line } from '../lines';

/**
 * The roles that a line can have. `start` is asked outside any table, `head` below a table's names, and `body` below
 * one of its records. `end` says that the table is over before the line, which is then asked about again, as `start`.
 */
export const ROLES = {
  start: ['note', 'key-value', 'names', 'record'],
  head: ['record', 'names', 'heading', 'end'],
  body: ['record', 'names', 'heading', 'end'],
} as const;

export const ROLE_COUNT = 4;

export type Topic = keyof typeof ROLES;
export type Role = (typeof ROLES)[Topic][number];

export interface Question {
  readonly topic: Topic;
  readonly line: Line;
  /** The roles that the lines above leave open. */
  readonly allowed: readonly Role[];
  /** It is overwritten by the next question. */
  readonly sheet: Sheet;
}

/** Gives the chance of each of the topic's roles, in their order. The fit puts a judge that knows the answers in its place. */
export type Judge = (question: Question) => readonly number[];

export interface Verdict {
  readonly role: Role;
  readonly chance: number;
  /** The likeliest role that would give another layout. */
  readonly rival: Role | undefined;
  readonly rivalChance: number;
}

/** Notes and keys are both outside tables, so they stand together against the roles in one. */
export function verdictOf(judge: Judge, question: Question): Verdict {
  const roles: readonly Role[] = ROLES[question.topic];
  const chances = [...judge(question)];
  if (question.topic === 'start') {
    const [more, less] = chances[0] >= chances[1] ? [0, 1] : [1, 0];
    [chances[more], chances[less]] = [chances[0] + chances[1], 0];
  }
  const best = likeliest(chances, -1);
  const second = likeliest(chances, best);
  const rival = chances[second] > 0 ? roles[second] : undefined;
  return { role: roles[best], chance: chances[best], rival, rivalChance: chances[second] };
}

function likeliest(chances: readonly number[], besides: number): number {
  let best = besides === 0 ? 1 : 0;
  for (let at = best + 1; at < chances.length; at++) if (at !== besides && chances[at] > chances[best]) best = at;
  return best;
}
