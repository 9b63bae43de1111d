/** Finds the instructions of a program as the interpreter will see them, by resolving them in a VM that runs nothing. */

import { Opcode } from '../../classfile/opcodes.ts';
import { Accessors } from '../../interpreter/accessors.ts';
import { Encoder } from '../../interpreter/encoding.ts';
import { TOKENS } from '../../interpreter/generated/tokens.ts';
import { namesByToken, type Run } from '../../interpreter/generator/runs.ts';
import { codeHash, type Profile } from '../../profile/format.ts';
import type { Klass } from '../../runtime/classes/klass.ts';
import type { Loader } from '../../runtime/classes/loader.ts';
import type { Method } from '../../runtime/classes/method.ts';
import { Op } from '../../runtime/code/instruction.ts';
import { JavaError, Retry } from '../../runtime/errors.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { runsOf } from './frequencies.ts';

const NAMES = namesByToken(TOKENS);

/** It spoils the VM, which must not run Java code afterwards. */
export class Survey {
  private readonly encoder: Encoder;
  /** Whether some constant can be known only by running Java code, which the VM has yet to generate. */
  private hasDynamicConstant = false;

  constructor(
    private readonly vm: Runtime,
    private readonly loader: Loader,
  ) {
    this.encoder = new Encoder(vm, new Accessors(vm), () => 0);
  }

  /** The stretches of instructions that ran, with how often. A method that has changed since is left out. */
  runs({ methods }: Profile): Run[] {
    return methods.flatMap((profile) => {
      const method = this.load(profile.class)?.declaredMethod(profile.name, profile.descriptor);
      if (!method?.info.code || codeHash(method.info.code) !== profile.codeHash) return [];
      const body = this.vm.methods.bodyOf(method);
      return body.code ? runsOf(body, this.templatesOf(method), profile) : [];
    });
  }

  /** The templates in these classes and in those that the VM generates for them, or undefined if any may be needed. */
  templates(classNames: Iterable<string>): Set<string> | undefined {
    const { classes } = this.vm;
    for (const name of classNames) this.load(name);
    const used = new Set<string>();
    const seen = new Set<Klass>();
    while (seen.size < classes.all.length) {
      for (const klass of classes.all.filter((it) => !seen.has(it))) {
        seen.add(klass);
        for (const name of klass.methods.flatMap((method) => this.templatesOf(method))) if (name) used.add(name);
      }
    }
    return this.hasDynamicConstant ? undefined : used;
  }

  private load(name: string): Klass | undefined {
    try {
      const klass = this.vm.classes.find(this.loader, name);
      if (klass) this.vm.initialiser.link(klass);
      return klass;
    } catch (error) {
      if (error instanceof JavaError || error instanceof Retry) return undefined;
      throw error;
    }
  }

  private templatesOf(method: Method): (string | undefined)[] {
    const { interpreter, linker } = this.vm;
    const body = interpreter.install(method);
    return body.instructions.map(({ op, opcode }, index) => {
      if (body.tokenAt(index) === 0) {
        const linked = op === Op.SYMBOLIC ? linker.resolveAhead(body, index) : undefined;
        if (op === Op.SYMBOLIC && !linked) {
          this.hasDynamicConstant ||= opcode <= Opcode.ldc2_w;
          return undefined;
        }
        this.encoder.write(body, index, linked);
      }
      return NAMES.get(body.tokenAt(index));
    });
  }
}
