/** What a drive made of one command, as far as the bytes so far tell. */
type Reply =
  | { kind: 'incomplete' }
  /** The echo differs, so the drive may have heard something else; or the rest is nonsense. */
  | { kind: 'damaged' }
  | Answer;

export type Answer = { kind: 'accepted'; text: string } | { kind: 'refused'; code: number };

/** The version is the longest reply, and far shorter than this. */
const LONGEST_REPLY = 128;
const COMMANDS_WITHOUT_VALUE = /=|^BG$|^ST$/;

export function encodeCommand(command: string): string {
  return `${command}\r`;
}

/** `heard` has a character for each byte: an error code is binary, and no text in any encoding. */
export function parseReply(command: string, heard: string): Reply {
  const echo = encodeCommand(command);
  if (!echo.startsWith(heard.slice(0, echo.length))) return { kind: 'damaged' };
  const body = heard.slice(echo.length);
  if (isRefusal(body)) return { kind: 'refused', code: body.charCodeAt(0) };

  const end = body.indexOf(';');
  if (end < 0) return { kind: body.length > LONGEST_REPLY ? 'damaged' : 'incomplete' };
  const text = body.slice(0, end);
  const hasValue = !COMMANDS_WITHOUT_VALUE.test(command);
  // A byte and a semicolon may be the start of a refusal, in the SimplIQ manual's order.
  if (body.length === 2 && end === 1 && !(hasValue && /\d/.test(text))) {
    return { kind: 'incomplete' };
  }
  const wellFormed = end === body.length - 1 && (hasValue ? /^[ -~]+$/.test(text) : text === '');
  return wellFormed ? { kind: 'accepted', text } : { kind: 'damaged' };
}

/** An error code, then "?;". The SimplIQ manual has those two the other way round. */
export function isRefusal(body: string): boolean {
  return ['?;', ';?'].includes(body.slice(1));
}

/** Null unless the text is a whole number as a drive writes one. */
export function parseInteger(text: string): number | null {
  return /^(0|-?[1-9]\d{0,9})$/.test(text) ? Number(text) : null;
}
