/** CodeMirror, set up for Java. */

import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { java } from '@codemirror/lang-java';
import { bracketMatching, HighlightStyle, indentOnInput, indentUnit, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, lintKeymap } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { Problem } from '../../javac/messages.ts';

/** Each has a contrast of at least 4.5 with the page. */
const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null], color: '#8a3a10' },
  { tag: [tags.string, tags.character], color: '#0a6b4d' },
  { tag: tags.number, color: '#7b3f9d' },
  { tag: tags.typeName, color: '#005a8d' },
  { tag: tags.comment, color: '#5f6670', fontStyle: 'italic' },
]);

interface Listeners {
  onChange(): void;
  onRun(): void;
}

export function createView(parent: HTMLElement, doc: string, { onChange, onRun }: Listeners): EditorView {
  const run = (): boolean => {
    onRun();
    return true;
  };
  const keys = [...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...lintKeymap, indentWithTab];
  const extensions = [
    [java(), syntaxHighlighting(COLOURS), indentUnit.of('    '), indentOnInput(), bracketMatching(), closeBrackets()],
    [lintGutter(), lineNumbers(), highlightActiveLine(), highlightActiveLineGutter(), history()],
    keymap.of([{ key: 'Mod-Enter', run }, ...keys]),
    EditorView.contentAttributes.of({ 'aria-label': 'Java source', 'aria-describedby': 'editor-keys', tabindex: '0' }),
    EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
  ];
  return new EditorView({ parent, doc, extensions });
}

/** A message may concern a whole class, so only its own line is marked. */
export function toDiagnostic({ isError, line, from, to, message }: Problem, doc: Text): Diagnostic {
  const within = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const clamp = (offset: number): number => Math.min(Math.max(offset, within.from), within.to);
  return { from: clamp(from), to: clamp(Math.max(from, to)), severity: isError ? 'error' : 'warning', message };
}
