import { BloxError } from '../messages/errors';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'A part of this path is a file, not a folder.',
  EEXIST: 'A file of this name is in the way.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EBUSY: 'Another program is using the file.',
  ENOSPC: 'The disk is full.',
  EDQUOT: 'The disk quota is used up.',
  EFBIG: 'The file would be larger than the system allows.',
  EROFS: 'The disk is read-only.',
  ELOOP: 'Its links lead in a circle.',
  ENAMETOOLONG: 'The name is too long.',
  ERR_FS_FILE_TOO_LARGE: 'The file is too large to hold in memory.',
  ERR_STRING_TOO_LONG: 'The file is too large to hold in memory.',
};

/** Words what the system or the decoder said about the file that people know as `name`. Other errors pass as they are. */
export function fileError(name: string, error: unknown): unknown {
  if (error instanceof BloxError) {
    const lacksName = error.code === 'binary' && error.cause === undefined;
    return lacksName ? new BloxError('binary', `${name}: ${error.message}`, { cause: error }) : error;
  }
  const { code = '', syscall, message } = (error ?? {}) as NodeJS.ErrnoException;
  const cause = CAUSES[code] ?? (syscall && message);
  return cause ? new BloxError('file', `${name}: ${cause}`, { cause: error }) : error;
}
