// Checks the structural rules of PDF/UA-1 on what LibPDF reads from a file. The numbers are those of veraPDF's profile.
// It does not look into font programs.
import { PDF } from '@libpdf/core';

// biome-ignore lint/suspicious/noExplicitAny: a PDF object may be anything.
type Value = any;

/** The catalog as plain values: a name or a string is text, and a stream has its content as `data`. */
export async function catalogOf(bytes: Uint8Array, password?: string): Promise<Value> {
  const pdf = await PDF.load(new Uint8Array(bytes), { credentials: password });
  const seen = new Map<Value, Value>();
  const unfilled: [Value, Value][] = [];
  const plain = (given: Value): Value => {
    const object: Value = given?.type === 'ref' ? pdf.getObject(given) : given;
    if (object?.type === 'string') return object.asString();
    if (!/array|dict|stream/.test(object?.type)) return object?.value;
    if (!seen.has(object)) {
      seen.set(object, object.type === 'array' ? [] : {});
      unfilled.push([object, seen.get(object)]);
    }
    return seen.get(object);
  };
  const catalog = plain(pdf.getCatalog());
  for (const [object, copy] of unfilled) {
    if (object.type === 'array') for (const item of object) copy.push(plain(item));
    else for (const [key, value] of object) copy[key.value] = plain(value);
    if (object.type === 'stream')
      Object.defineProperty(copy, 'data', { get: () => Buffer.from(object.getDecodedData()).toString('latin1') });
  }
  return catalog;
}

export const pagesOf = (node: Value): Value[] => node.Kids?.flatMap(pagesOf) ?? [node];
const kidsOf = (element: Value): Value[] => [element.K ?? []].flat().filter((kid) => kid.S);
export const elementsOf = (parent: Value): Value[] => kidsOf(parent).flatMap((kid) => [kid, ...elementsOf(kid)]);

/** The elements alone, as in `L(LI(Lbl LBody))`. */
export function shapeOf(parent: Value): string {
  const spell = (kid: Value) =>
    `${kid.S}${kid.Alt ? `"${kid.Alt}"` : ''}${kidsOf(kid).length ? `(${shapeOf(kid)})` : ''}`;
  return kidsOf(parent).map(spell).join(' ');
}

const STANDARD_TYPES =
  /^(Document|Part|Art|Sect|Div|BlockQuote|Caption|TOCI?|Index|P|H[1-6]|LI?|Lbl|LBody|Table|T[RHD]|THead|TBody|TFoot|Span|Quote|Note|Reference|Code|Link|Annot|Ruby|R[BTP]|Figure|Formula|Form)$/;
const PARENTS: Record<string, [string, RegExp]> = {
  TR: ['7.2-4', /^(Table|THead|TBody|TFoot)$/],
  THead: ['7.2-5', /^Table$/],
  TBody: ['7.2-6', /^Table$/],
  TFoot: ['7.2-7', /^Table$/],
  TH: ['7.2-8', /^TR$/],
  TD: ['7.2-9', /^TR$/],
  LI: ['7.2-17', /^L$/],
  LBody: ['7.2-18', /^LI$/],
  TOCI: ['7.2-26', /^TOC$/],
};
/** Each kid's type is followed by a space. */
const KIDS: Record<string, [string, RegExp]> = {
  Table: ['7.2-3', /^(Caption )?((TR|THead|TBody|TFoot) )*$/],
  TR: ['7.2-10', /^(T[HD] )*$/],
  L: ['7.2-19', /^(Caption )?(LI? )*$/],
  LI: ['7.2-20', /^((Lbl|LBody) )*$/],
  TOC: ['7.2-27', /^(Caption )?(TOCI? )*$/],
  THead: ['7.2-36', /^(TR )*$/],
  TBody: ['7.2-37', /^(TR )*$/],
  TFoot: ['7.2-38', /^(TR )*$/],
};
const LANGUAGE = /^[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*$/;

type Check = (rule: string, holds: unknown) => void;

/** The rules that the file breaks. */
export async function brokenRules(pdf: Uint8Array, password?: string): Promise<string[]> {
  const catalog = await catalogOf(pdf, password);
  const broken = new Set<string>();
  const check: Check = (rule, holds) => void (holds || broken.add(rule));
  const xmp = catalog.Metadata?.data ?? '';
  check('5-1', xmp.includes('<pdfuaid:part>1<'));
  check('6.2-1', catalog.MarkInfo?.Marked);
  check('7.1-9', xmp.includes('<dc:title>'));
  check('7.1-10', catalog.ViewerPreferences?.DisplayDocTitle);
  check('7.1-11', catalog.StructTreeRoot);
  check('7.2-34', LANGUAGE.test(catalog.Lang ?? ''));
  const root = catalog.StructTreeRoot ?? {};
  checkElements(root, check);
  const numbers = root.ParentTree?.Nums ?? [];
  const parents = new Map<number, Value>();
  for (let at = 0; at < numbers.length; at += 2) parents.set(numbers[at], numbers[at + 1]);
  for (const page of pagesOf(catalog.Pages)) {
    const content = [page.Contents].flat().map((stream) => stream.data);
    checkContent(content.join('\n'), page, [], parents, check);
    check('7.18.3-1', !page.Annots || page.Tabs === 'S');
    for (const annotation of page.Annots ?? [])
      checkAnnotation(annotation, parents.get(annotation.StructParent), check);
  }
  return [...broken].sort();
}

function checkElements(root: Value, check: Check) {
  const ids = new Set();
  let level = 0;
  for (const element of elementsOf(root)) {
    const { S: type, P: parent } = element;
    const kids = kidsOf(element).map((kid) => `${kid.S} `);
    check('7.1-5', STANDARD_TYPES.test(type));
    check('7.1-12', parent && kidsOf(parent).includes(element));
    check('7.2-29', element.Lang === undefined || LANGUAGE.test(element.Lang));
    if (PARENTS[type]) check(PARENTS[type][0], PARENTS[type][1].test(parent.S));
    if (KIDS[type]) check(KIDS[type][0], KIDS[type][1].test(kids.join('')));
    if (type === 'Table') checkTable(element, check);
    if (type === 'Figure') check('7.3-1', element.Alt);
    if (type === 'Formula') check('7.7-1', element.Alt);
    if (type === 'TH') check('7.5-1', element.A?.Scope);
    if (type === 'Form') check('7.18.4-2', element.K.length === 1 && element.K[0].Obj?.Subtype === 'Widget');
    if (type === 'Note') {
      check('7.9-1', element.ID && root.IDTree.Names.includes(element));
      check('7.9-2', ids.size < ids.add(element.ID).size);
    }
    if (/^H\d/.test(type)) {
      check('7.4.2-1', Number(type[1]) <= level + 1);
      level = Number(type[1]);
    }
  }
}

function checkTable(table: Value, check: Check) {
  const count = (type: string) => kidsOf(table).filter((kid) => kid.S === type).length;
  check('7.2-11', count('THead') <= 1 && count('TFoot') <= 1);
  check('7.2-14', count('TBody') > 0 || count('THead') + count('TFoot') === 0);
  const rows = kidsOf(table).flatMap((part) => (part.S === 'TR' ? part : kidsOf(part).filter((kid) => kid.S === 'TR')));
  const grid = rows.map(() => new Set<number>());
  for (const [y, row] of rows.entries()) {
    let x = 0;
    for (const { A: { RowSpan = 1, ColSpan = 1 } = {} } of kidsOf(row)) {
      while (grid[y].has(x)) x++;
      check('7.2-41', y + RowSpan <= rows.length);
      for (const slots of grid.slice(y, y + RowSpan))
        for (let column = x; column < x + ColSpan; column++) check('7.2-15', slots.size < slots.add(column).size);
    }
  }
  check(
    '7.2-43',
    grid.every((slots) => slots.size === grid[0].size && Math.max(-1, ...slots) === slots.size - 1),
  );
}

function checkAnnotation(annotation: Value, parent: Value, check: Check) {
  const type = parent?.K.some((kid: Value) => kid.Obj === annotation) && parent.S;
  if (annotation.Subtype === 'Widget') {
    check('7.18.4-1', type === 'Form');
    check('7.18.1-3', annotation.TU || annotation.Parent?.TU || parent?.Alt);
  } else if (annotation.Subtype === 'Link') {
    check('7.18.5-1', type === 'Link');
    check('7.18.5-2', annotation.Contents);
  } else {
    check('7.18.1-1', type === 'Annot');
    check('7.18.1-2', annotation.Contents);
  }
}

/** Follows the marked content of a page or a form, and of the forms that it draws. */
function checkContent(content: string, owner: Value, outer: string[], parents: Map<number, Value>, check: Check) {
  const open = [...outer];
  const operators = content.replace(/\((?:\\.|[^\\)])*\)/gs, '()');
  const pattern = /\/(\w+)(?:\s*<<(.*?)>>)?\s*B[DM]C|\/(\w+) Do\b|(?<![\w/])(EMC|T[jJ]|[fSB]\*?|sh)(?=\s|$)/g;
  for (const [, tag, properties = '', name, operator] of operators.matchAll(pattern)) {
    const form = name && owner.Resources.XObject[name];
    const id = /MCID (\d+)/.exec(properties)?.[1];
    if (tag) {
      open.push(id ? 'content' : tag);
      check('7.1-1', !(open.includes('Artifact') && open.includes('content')));
      const isThis = (kid: Value) => kid === Number(id) || (kid.MCID === Number(id) && (kid.Stm ?? kid.Pg) === owner);
      if (id) check('7.1-3', parents.get(owner.StructParents)?.[id]?.K.some(isThis));
    } else if (operator === 'EMC') open.pop();
    else if (form?.Subtype === 'Form') checkContent(form.data, form, open, parents, check);
    else check('7.1-3', open.includes('Artifact') || open.includes('content'));
  }
  for (const font of Object.values<Value>(owner.Resources?.Font ?? {})) {
    const descriptor = (font.DescendantFonts?.[0] ?? font).FontDescriptor;
    check('7.21.4.1-1', descriptor?.FontFile2 ?? descriptor?.FontFile3 ?? descriptor?.FontFile);
    check('7.21.7-2', font.ToUnicode && !/> <(....)*(0000|feff|fffe)(....)*>/i.test(font.ToUnicode.data));
  }
}
