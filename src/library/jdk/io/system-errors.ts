/** The failures of file operations, by their POSIX names, and the words that the C library has for them. */

import { JavaError } from '../../../runtime/errors.ts';

export const ERROR_TEXTS: Readonly<Record<string, string>> = {
  EACCES: 'Permission denied',
  EAGAIN: 'Resource temporarily unavailable',
  EBADF: 'Bad file descriptor',
  EBUSY: 'Device or resource busy',
  EDQUOT: 'Disk quota exceeded',
  EEXIST: 'File exists',
  EFAULT: 'Bad address',
  EFBIG: 'File too large',
  EINVAL: 'Invalid argument',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  EMFILE: 'Too many open files',
  EMLINK: 'Too many links',
  ENAMETOOLONG: 'File name too long',
  ENFILE: 'Too many open files in system',
  ENODATA: 'No data available',
  ENODEV: 'No such device',
  ENOENT: 'No such file or directory',
  ENOLCK: 'No locks available',
  ENOSPC: 'No space left on device',
  ENOSYS: 'Function not implemented',
  ENOTDIR: 'Not a directory',
  ENOTEMPTY: 'Directory not empty',
  ENOTSUP: 'Operation not supported',
  ENXIO: 'No such device or address',
  EPERM: 'Operation not permitted',
  EPIPE: 'Broken pipe',
  EROFS: 'Read-only file system',
  ESPIPE: 'Illegal seek',
  ETXTBSY: 'Text file busy',
  EXDEV: 'Invalid cross-device link',
};

export function fail(code: string): never {
  throw Object.assign(new Error(ERROR_TEXTS[code]), { code });
}

/** The POSIX name of a host's failure. What is not one, such as a `Retry`, is thrown on. */
export function codeOf(error: unknown): string {
  if (!(error instanceof Error) || !('code' in error) || typeof error.code !== 'string') throw error;
  if (error.code.startsWith('ERR_')) return 'EINVAL';
  return Object.hasOwn(ERROR_TEXTS, error.code) ? error.code : 'EIO';
}

export function describe(error: unknown): string {
  return ERROR_TEXTS[codeOf(error)];
}

export function ioException(message: string): JavaError {
  return new JavaError('java/io/IOException', message);
}

/** Gives `fallback` if the host fails. */
export function orElse<T>(fallback: T, action: () => T): T {
  try {
    return action();
  } catch (error) {
    codeOf(error);
    return fallback;
  }
}

export function succeeds(action: () => unknown): boolean {
  return orElse(false, () => {
    action();
    return true;
  });
}
