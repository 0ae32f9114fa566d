// VS Code does not hold keys back while a command runs, so a key that follows Tab closely lands in the old field.
// This works out what the text and the cursors would be if every key had waited for its move.
import type { Span } from '#engine/protocol/places';
import { applyChanges, offsetShifter, type TextChange } from '#engine/document/changes';
import type { FieldStops } from '#engine/protocol/navigation';

export type Direction = 1 | -1;

/** One move, and what was typed over the value that it selects. */
export interface Step {
  readonly direction: Direction;
  readonly typed?: string;
}

/** What a key does at every cursor: it takes back characters, or deletes the selection, and then types `text`. */
export interface Key {
  readonly takesBack: number;
  readonly text: string;
}

/** Undefined for changes that no key would have made at these selections, such as those of a formatter. */
export function keyOf(changes: readonly TextChange[], selections: readonly Span[]): Key | undefined {
  const starts = new Map(selections.map(({ start, end }) => [end, start]));
  const keys = changes.map(({ start, end, text }): Key | undefined => {
    const selected = starts.get(end);
    if (selected === start) return { takesBack: text === '' ? 1 : 0, text };
    // Delete clears a selected value. After typed text it would take the delimiter, and is better left out.
    if (text === '' && starts.get(start) === start) return { takesBack: 0, text };
    // Backspace, a suggestion and an input method all replace what is before the cursor.
    return selected === end ? { takesBack: end - start, text } : undefined;
  });
  const isAlike = keys.every((key) => key && key.text === keys[0]?.text && key.takesBack === keys[0].takesBack);
  return isAlike && keys.length === selections.length ? keys[0] : undefined;
}

/** Undefined where the key reaches further back than what was typed since the move. */
export function withKey(step: Step, { takesBack, text }: Key): Step | undefined {
  if (step.typed === undefined) return takesBack === 0 || text === '' ? { ...step, typed: text } : undefined;
  if (takesBack > step.typed.length) return undefined;
  const kept = step.typed.slice(0, step.typed.length - takesBack).replace(/[\ud800-\udbff]$/, '');
  return { ...step, typed: kept + text };
}

/** The text and selections after `steps`, from `text` and the stops of each of its cursors. */
export function play(
  text: string,
  cursors: readonly (FieldStops & { readonly selection: Span })[],
  steps: readonly Step[],
): { text: string; selections: Span[] } {
  const changes = new Map<number, TextChange>();
  const ends = cursors.map(({ before, own, after, selection }) => {
    const stops = [...before.toReversed(), ...(own ? [own] : []), ...after];
    // A cursor that is in no field stands between two stops.
    let [place, span, isSelected] = [before.length - (own ? 0 : 0.5), selection, true];
    for (const { direction, typed } of steps) {
      const next = direction > 0 ? Math.floor(place) + 1 : Math.ceil(place) - 1;
      if (next >= 0 && next < stops.length) [place, span, isSelected] = [next, stops[next], true];
      if (typed === undefined) continue;
      changes.set(span.start, { ...span, text: (isSelected ? '' : changes.get(span.start)?.text) + typed });
      isSelected = false;
    }
    return { span, isSelected };
  });
  const ordered = [...changes.values()].sort((left, right) => left.start - right.start);
  const shift = offsetShifter(ordered);
  const selections = ends.map(({ span, isSelected }) => {
    const start = shift(span.start);
    const end = start + (changes.get(span.start)?.text.length ?? span.end - span.start);
    return { start: isSelected ? start : end, end };
  });
  return { text: applyChanges(text, ordered), selections };
}
