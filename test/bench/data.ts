const WORDS = {
  latin: ['harbour', 'linden', 'moss', 'kettle', 'north wind', 'granite', 'ferry', 'orchard', 'lantern'],
  other: ['гавань', '灯台', 'λιμάνι', 'こけ', 'северный ветер', '花崗岩', 'ميناء', '과수원', 'фонарь'],
};

/** A made-up table of about `size` characters: an id, then words, numbers and dates in turn. */
export function table(size, { columns = 10, qualified = false, script = 'latin', faulty = false } = {}) {
  let seed = 7;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const word = () => WORDS[script][random(9)];
  const makers = [
    () => (qualified ? `"${word()}, ${random(20) === 0 ? `""${word()}""` : word()}"` : `${word()} ${word()}`),
    () => `${random(100_000)}.${random(100)}`,
    () => `20${10 + random(15)}-0${1 + random(9)}-${10 + random(18)}`,
    () => (qualified ? `"${word()}"` : word()),
  ];
  const lines = [Array.from({ length: columns }, (_, at) => `column${at}`).join(',')];
  for (let length = 0; length < size; length += lines.at(-1).length + 1) {
    const width = faulty && lines.length > 20 && lines.length % 5 < 3 ? columns : columns - 1;
    lines.push([lines.length, ...Array.from({ length: width }, (_, at) => makers[at % 4]())].join(','));
  }
  return `${lines.join('\n')}\n`;
}

export function blocks(count, size) {
  const body = table(size / count);
  return Array.from({ length: count }, (_, at) => `Part ${at + 1}\n${body}`).join('\n');
}

/** As a file's text would be: in one piece, and not a rope of the pieces that it was made from. */
export const flat = (text) => Buffer.from(text).toString();
