/** For HTML and SVG. XML allows no control characters at all, not even escaped. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[\p{Cc}\ufffe\uffff]/gu, (character) => (character === '\n' ? character : ' '))
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
