// People edit JSON by hand, and cancel a record by making it a comment.

type State = 'code' | 'string' | 'escape' | 'slash' | 'line' | 'block' | 'star';

/** Takes out `//`, `#` and block comments, but keeps their line ends. One that is never closed stays, as an error. */
export async function* withoutComments(texts: AsyncIterable<string>): AsyncGenerator<string> {
  let state: State = 'code';
  for await (const text of texts) {
    let kept = '';
    let from = 0;
    for (let at = 0; at < text.length; at++) {
      const before: State = state;
      state = next(before, text[at]);
      if (before === 'slash' && state !== 'line' && state !== 'block') kept += '/';
      if (isCode(state) && before !== 'star') continue;
      kept += text.slice(from, at) + (text[at] === '\n' ? '\n' : before === 'star' ? ' ' : '');
      from = at + 1;
    }
    yield kept + text.slice(from);
  }
  if (state === 'block' || state === 'star') yield '/*';
  else if (state === 'slash') yield '/';
}

function isCode(state: State): boolean {
  return state === 'code' || state === 'string' || state === 'escape';
}

function next(state: State, character: string): State {
  switch (state) {
    case 'code':
      if (character === '"') return 'string';
      if (character === '/') return 'slash';
      // A backtick starts the fence round data that was copied from Markdown.
      return character === '#' || character === '`' ? 'line' : 'code';
    case 'string':
      if (character === '\\') return 'escape';
      return character === '"' || character === '\n' ? 'code' : 'string';
    case 'escape':
      return character === '\n' ? 'code' : 'string';
    case 'slash':
      if (character === '/') return 'line';
      return character === '*' ? 'block' : next('code', character);
    case 'line':
      return character === '\n' ? 'code' : 'line';
    default:
      if (state === 'star' && character === '/') return 'code';
      return character === '*' ? 'star' : 'block';
  }
}
