// The encodings beyond UTF-8 and UTF-16. A browser's bundle has code-pages.browser.ts in place of this file.
/* eslint-disable @typescript-eslint/no-require-imports -- Their tables are slow to load, and most files need none. */
const iconv = (): typeof import('iconv-lite') => require('iconv-lite');
const chardet = (): typeof import('chardet') => require('chardet');

export interface ChunkDecoder {
  write(bytes: Uint8Array): string;
  end(): string;
}

export function isCodePage(name: string): boolean {
  return !/^(base64|hex|utf-?7.*)$/.test(name) && iconv().encodingExists(name);
}

/** Bytes that mean nothing in the encoding become U+FFFD. */
export function codePageDecoder(name: string): ChunkDecoder {
  const decoder = iconv().getDecoder(name as 'utf8', { stripBOM: false });
  return {
    write: (bytes) => decoder.write(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)),
    end: () => decoder.end() ?? '',
  };
}

/** Characters that the encoding lacks become question marks. */
export function encodeInCodePage(text: string, name: string): Uint8Array {
  return iconv().encode(text, name as 'utf8', { addBOM: false });
}

/** How much the bytes resemble some language in each encoding, from 0 to 100. */
export function languageResemblance(bytes: Uint8Array): { name: string; confidence: number }[] {
  return chardet().analyse(bytes);
}
