import { ClassFileError } from '../classfile/class-file.ts';

export function unverifiable(reason: string): ClassFileError {
  return new ClassFileError('java/lang/VerifyError', reason);
}

/** Far more than compilers' output needs, and about a second of work. */
const BASE_STEPS = 100_000_000;
/** So that a class is not refused merely for having many large methods. */
const STEPS_A_CODE_BYTE = 1000;

/** Bounds the work that hostile code can cause. A step is about the cost of comparing two slots or keeping a byte. */
export class Budget {
  private left = BASE_STEPS;

  allowFor(codeBytes: number): void {
    this.left = Math.min(this.left + STEPS_A_CODE_BYTE * codeBytes, 2 * BASE_STEPS);
  }

  spend(steps: number): void {
    this.left -= steps;
    if (this.left < 0) throw unverifiable('The code is too complex to verify; split its largest methods');
  }
}
