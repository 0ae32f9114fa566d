import schema from '../../blox.schema.json';
import { nearest } from '../messages/nearest';

export type JsonPath = readonly (string | number)[];

/** Something wrong in a descriptor, at the value that `path` leads to, or at its key. */
export interface DescriptorFault {
  readonly path: JsonPath;
  readonly message: string;
  readonly onKey?: boolean;
}

/** The part of JSON Schema that the descriptor's schema uses. */
interface Rule {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  minimum?: number;
  maximum?: number;
  minLength?: number;
  maxLength?: number;
  items?: Rule;
  properties?: Record<string, Rule>;
  additionalProperties?: boolean | Rule;
  required?: string[];
  maxProperties?: number;
}

const TYPE_WORDS: Record<string, string> = {
  object: 'an object',
  array: 'a list',
  string: 'a string',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  null: 'null',
};

/** Holds a value against the schema that editors use too, so that the two cannot disagree. */
export function checkAgainstSchema(value: unknown, rule: Rule = schema, path: JsonPath = []): DescriptorFault[] {
  const definitions: Record<string, Rule> = schema.definitions;
  if (rule.$ref) return checkAgainstSchema(value, definitions[rule.$ref.replace('#/definitions/', '')], path);
  const demand = unmetDemand(value, rule);
  if (demand) return [{ path, message: `${describe(path)} must ${demand}.` }];
  if (Array.isArray(value)) return value.flatMap((item, at) => checkAgainstSchema(item, rule.items, [...path, at]));
  return typeof value === 'object' && value !== null ? checkObject(value, rule, path) : [];
}

function unmetDemand(value: unknown, rule: Rule): string | undefined {
  const types = [rule.type ?? []].flat();
  if (!types.some((type) => hasType(value, type))) return `be ${types.map((type) => TYPE_WORDS[type]).join(' or ')}`;
  if (rule.enum && !rule.enum.includes(value)) return `be ${listOf(rule.enum)}`;
  if (typeof value === 'number' && value < (rule.minimum ?? -Infinity)) return `be at least ${rule.minimum}`;
  if (typeof value === 'number' && value > (rule.maximum ?? Infinity)) return `be at most ${rule.maximum}`;
  if (value === '' && rule.minLength) return 'not be empty';
  if (typeof value === 'string' && value.length > (rule.maxLength ?? Infinity)) return 'be one character';
  return undefined;
}

function checkObject(value: object, rule: Rule, path: JsonPath): DescriptorFault[] {
  const { properties = {}, additionalProperties } = rule;
  const known = Object.keys(properties);
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const faults = entries.flatMap(([key, item]): DescriptorFault[] => {
    const itemRule = known.includes(key) ? properties[key] : additionalProperties;
    if (typeof itemRule === 'object') return checkAgainstSchema(item, itemRule, [...path, key]);
    const message = `Unknown key ${JSON.stringify(key)}. Did you mean "${nearest(key, known)}"?`;
    return [{ path: [...path, key], onKey: true, message }];
  });
  if (faults.length > 0) return faults;
  if (rule.maxProperties === 1 && entries.length !== 1) {
    return [{ path, message: `${describe(path)} must hold exactly one of ${listOf(known)}.` }];
  }
  const absent = (rule.required ?? []).filter((key) => !entries.some(([given]) => given === key));
  return absent.map((key) => ({ path, message: `${describe(path)} needs the key "${key}".` }));
}

function hasType(value: unknown, type: string): boolean {
  if (type === 'integer') return Number.isInteger(value);
  return type === (value === null ? 'null' : Array.isArray(value) ? 'array' : typeof value);
}

function describe(path: JsonPath): string {
  const last = path.at(-1);
  if (last === undefined) return 'The descriptor';
  return typeof last === 'number' ? `Item ${last + 1} of "${path.at(-2)}"` : `"${last}"`;
}

function listOf(values: readonly unknown[]): string {
  return new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(values.map((value) => JSON.stringify(value)));
}
