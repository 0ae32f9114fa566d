// The fitted model: for each topic, small decision trees whose leaves add to a score for each role.
import { ROLES, ROLE_COUNT, type Judge, type Role, type Topic } from './question';

/** What `npm run fit` writes. */
export type Weights = Record<Topic, { readonly features: string; readonly trees: string }>;

/** A leaf's score is a signed byte times this. */
export const SCORE_UNIT = 1 / 128;
export const LEAF = 255;

/**
 * Trees, each as its nodes in pre-order. A leaf is `LEAF` and a signed byte for each role. A split is its level, its
 * feature in two bytes, and the length of its first branch, which is taken where the feature is at most that level.
 */
export class Forest {
  private readonly bytes: Uint8Array;
  private readonly scores: Int8Array;
  private readonly roots: number[] = [];

  constructor(base64: string) {
    const text = atob(base64);
    const bytes = (this.bytes = new Uint8Array(text.length));
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    this.scores = new Int8Array(bytes.buffer);
    for (let at = 0; at < bytes.length; at += 1 + ROLE_COUNT) {
      this.roots.push(at);
      while (bytes[at] !== LEAF) at += 4 + bytes[at + 3];
    }
  }

  score(features: Uint8Array): number[] {
    const { bytes, scores } = this;
    let [first, second, third, fourth] = [0, 0, 0, 0];
    for (let at of this.roots) {
      for (let level = bytes[at]; level !== LEAF; level = bytes[at]) {
        at += features[bytes[at + 1] * 256 + bytes[at + 2]] <= level ? 4 : 4 + bytes[at + 3];
      }
      first += scores[at + 1];
      second += scores[at + 2];
      third += scores[at + 3];
      fourth += scores[at + 4];
    }
    return [first * SCORE_UNIT, second * SCORE_UNIT, third * SCORE_UNIT, fourth * SCORE_UNIT];
  }
}

/** A topic's trees are unpacked when it is first asked about, which a plain file never does. */
export function judgeBy(weights: Weights): Judge {
  const forests: Partial<Record<Topic, Forest>> = {};
  return ({ topic, allowed, sheet }) => {
    const roles: readonly Role[] = ROLES[topic];
    const scores = (forests[topic] ??= new Forest(weights[topic].trees)).score(sheet.values);
    const odds = scores.map((score, at) => (allowed.includes(roles[at]) ? Math.exp(score) : 0));
    const sum = odds.reduce((all, one) => all + one);
    return odds.map((one) => one / sum);
  };
}
