// Each of these was also written in Ruby. prawn-positions.json has what Prawn 2.4.0 and prawn-table 0.2.2 drew.
import { Document, type PlacedFragment } from '../../src/index.js';

const WORDS = 'Seven quiet harbour pilots waited for the evening tide while gulls argued over yesterday. ';
const PICTURE = 'test/document/picture.png';

function page(draw: (doc: Document) => void, options: ConstructorParameters<typeof Document>[0] = {}) {
  return () => {
    const doc = new Document(options);
    draw(doc);
    return doc;
  };
}

export const PAGES = {
  pages: page(
    (doc) => {
      doc.text('first');
      doc.onPageCreate(() => doc.drawText(`made ${doc.pageNumber}`, { at: [0, 0] }));
      doc.startNewPage({ size: 'A5', layout: 'landscape', margin: [10, 20, 30, 40] });
      doc.text('second', { align: 'right' });
      doc.startNewPage({ size: [300, 400], layout: 'portrait', leftMargin: 90 });
      doc.text('third');
      doc.startNewPage();
      doc.text('fourth');
      doc.goToPage(1);
      doc.moveDown(100);
      doc.text('again');
      doc.startNewPage();
      doc.text('inserted');
    },
    { pageSize: 'A4', margin: 50, topMargin: 120, background: PICTURE, backgroundScale: 0.5 },
  ),

  boxes: page((doc) => {
    doc.text('top');
    doc.pad(10, () => doc.text('padded'));
    doc.indent(30, 300, () => doc.text(WORDS));
    doc.float(() => doc.padTop(40, () => doc.text('floated', { align: 'right' })));
    doc.boundingBox([50, doc.cursor], { width: 200 }, () => {
      doc.text(WORDS);
      doc.boundingBox([20, doc.cursor], { width: 100, height: 40 }, () => {
        doc.text('nested');
        doc.strokeBounds();
      });
      doc.strokeBounds();
    });
    doc.text('below');
    doc.canvas(() => doc.drawText('corner', { at: [5, 5] }));
    doc.span(300, { position: 'center' }, () => doc.text(WORDS.repeat(2)));
    doc.defineGrid({ columns: 5, rows: 8, gutter: 10 });
    doc.grid(3, 1).show();
    doc.grid([3, 2], [4, 4]).boundingBox(() => {
      doc.text('area', { valign: 'center', align: 'center' });
      doc.strokeBounds();
    });
    doc.moveCursorTo(200);
    doc.columnBox([0, doc.cursor], { columns: 3, width: doc.bounds.width, reflowMargins: true }, () => {
      doc.text(WORDS.repeat(22));
      doc.strokeHorizontalRule();
    });
    doc.boundingBox([300, 400], { width: 150, height: 60 }, () => doc.text(WORDS.repeat(2)));
  }),

  text: page((doc) => {
    for (const align of ['left', 'center', 'right', 'justify'] as const) doc.text(WORDS.repeat(2), { align, size: 11 });
    doc.text(`${WORDS.repeat(2)}\n\n  ${WORDS}`, { leading: 5, indentParagraphs: 30 });
    doc.text('AVATAR To', { kerning: false, size: 20, finalGap: false });
    doc.text('AVATAR To', { size: 20, color: '336699' });
    doc.text('spaced out', { characterSpacing: 1.5 });
    doc.text(' ');
    doc.text('hollow', { mode: 'stroke', size: 30 });
    const marker = {
      renderBehind(fragment: PlacedFragment) {
        doc.fillColor('ffff00');
        doc.fillRectangle(fragment.topLeft, fragment.width, fragment.height);
        doc.fillColor('000000');
      },
    };
    doc.formattedText([
      { text: 'big ', size: 24, styles: ['bold'] },
      { text: 'marked', callback: marker },
      { text: ` ${WORDS}`, font: 'Times-Roman', styles: ['italic'], color: [0, 100, 100, 0] },
      { text: 'last', size: 18, styles: ['underline'] },
    ]);
    doc.text(`${doc.widthOf('AVATAR To').toFixed(2)} ${doc.heightOf(WORDS.repeat(3), { leading: 2 }).toFixed(2)}`);
    const rest = doc.textBox(WORDS.repeat(2), { at: [0, 300], width: 150, height: 50 });
    doc.textBox(rest, { at: [180, 300], width: 150, height: 10, overflow: 'expand' });
    doc.textBox(WORDS.repeat(2), { at: [360, 300], width: 150, height: 50, overflow: 'shrinkToFit' });
    doc.textBox('middle', { at: [0, 200], width: 150, height: 50, valign: 'center' });
    doc.textBox('foot', { at: [180, 200], width: 150, height: 50, valign: 'bottom', align: 'right' });
    doc.textBox('turned', { at: [360, 200], width: 80, height: 40, rotate: 30, rotateAround: 'center' });
    doc.textBox('Supercalifragilistic', { at: [460, 200], width: 50 });
    doc.drawText('slanted', { at: [0, 100], rotate: 45, size: 16 });
    doc.moveCursorTo(40);
    doc.text(WORDS.repeat(5));
  }),

  markup: page((doc) => {
    const lines = [
      'Plain <b>bold <i>both</i></b> <u>under</u> <strikethrough>struck</strikethrough> &lt;tag&gt; &amp; end',
      'Water H<sub>2</sub> O and metres <sup>2</sup> too<br>after a break',
      "<font size='24'>Large</font> <font name='Courier'>mono</font> <color rgb='ff0000'>red</color> done",
      "<color c='100' m='0' y='0' k='0'>cyan</color> <link href='https://example.com/'>a link</link>\nnext line",
      `<strong>${WORDS}</strong><em>${WORDS}</em>${WORDS}`,
    ];
    for (const line of lines) doc.text(line, { inlineFormat: true });
    doc.textBox(lines[4], { at: [100, 500], width: 200, inlineFormat: true, align: 'justify' });
  }),

  fonts: page((doc) => {
    for (const family of ['Helvetica', 'Times-Roman', 'Courier']) {
      for (const style of ['normal', 'bold', 'italic', 'boldItalic'] as const) {
        doc.font(family, { style, size: 14 }, () => doc.text(`Wavy café costs €5 — “today” in ${family}`));
      }
    }
    doc.fontFamilies({ Sans: { normal: 'fonts/DejaVuSans.ttf', bold: 'fonts/DejaVuSans-Bold.ttf' } });
    doc.font('Sans');
    doc.fontSize(16, () => doc.text(`Ελληνικά <b>русский</b> ${WORDS}`, { inlineFormat: true }));
    doc.font('fonts/Tinos_400Regular.ttf', () => doc.text('From a path\nsecond line'));
    doc.font('Helvetica');
    doc.text('Greek Ω here\nand after', { fallbackFonts: ['Sans'] });
  }),

  tables: page((doc) => {
    doc.table([
      ['Tea', 2, ''],
      ['A longer name', 17.5, 'two\nlines'],
      ['', '', ''],
    ]);
    doc.moveDown(8);
    doc.table([['A', WORDS.repeat(2), 'C']], { width: 400, position: 'center' });
    doc.moveDown(8);
    doc.table([['one', WORDS, WORDS]], { columnWidths: { 2: 240 }, cellStyle: { size: 9, padding: [2, 12] } });
    doc.moveDown(8);
    doc.table([
      ['A', { content: 'wide cell', colspan: 2 }, 'B'],
      [{ content: 'tall', rowspan: 2, valign: 'center' }, 'C', 'D', 'E'],
      [{ content: 'both', colspan: 2, rowspan: 2 }, 'F'],
      ['G', 'H'],
    ]);
    doc.moveDown(8);
    const made = doc.makeCell('<b>made</b> cell', { inlineFormat: true, backgroundColor: 'ffffcc' });
    doc.table([[made, [['in'], ['side']], { image: PICTURE, fit: [60, 60] }, doc.makeTable([['x', 'y']])]], {
      position: 'right',
    });
    doc.moveDown(8);
    doc.table([['dotted', { content: 'turn', rotate: 30 }, { content: WORDS, overflow: 'shrinkToFit' }]], {
      cellStyle: { width: 100, height: 40, borderLines: ['dotted', 'solid', 'dashed'], borderColor: 'cc0000' },
    });
    doc.moveDown(8);
    const rows = Array.from({ length: 40 }, (_, index) => [`Item${index}`, index * 7]);
    const options = { header: 2, rowColors: ['eeeeee', 'ddeeff'], width: 300 };
    doc.table([['Goods', 'Price'], ['name', 'euros'], ...rows], options, (table) => {
      table.rows(0, 1).style({ fontStyle: 'bold', backgroundColor: '333333', textColor: 'ffffff' });
      table.column(1).align = 'right';
      table.cells.filter((cell) => Number(cell.content) > 250).textColor = 'cc0000';
      table.beforeRenderingPage((cells) => cells.row(-1).style({ borderBottomWidth: 3 }));
    });
    doc.text('after');
  }),

  graphics: page((doc) => {
    doc.text('Shapes');
    doc.strokeHorizontalRule();
    doc.lineWidth(6);
    doc.capStyle('round');
    doc.strokeLine([0, 680], [100, 640]);
    doc.strokeCurve([120, 640], [220, 640], {
      bounds: [
        [140, 720],
        [200, 580],
      ],
    });
    doc.joinStyle('bevel');
    doc.strokePolygon([250, 640], [300, 690], [350, 640]);
    doc.capStyle('butt');
    doc.dash(8, { space: 4 });
    doc.strokeVerticalLine(620, 690, { at: 400 });
    doc.undash();
    doc.fillColor('ffcc00');
    doc.strokeColor(100, 0, 0, 0);
    doc.fillAndStrokeRoundedRectangle([0, 600], 120, 80, 15);
    doc.fillCircle([200, 560], 40);
    doc.strokeEllipse([330, 560], 60, 30);
    doc.fillRoundedPolygon(10, [420, 520], [470, 600], [520, 520]);
    doc.fillGradient([0, 480], [200, 480], 'ff0000', '0000ff');
    doc.fillRectangle([0, 480], 200, 60);
    doc.fillGradient([300, 450], 0, [300, 450], 40, 'ffffff', '008000');
    doc.fillCircle([300, 450], 40);
    doc.fillColor('336699');
    doc.transparent(0.5, () => doc.fillRectangle([150, 460], 130, 80));
    doc.rotate(20, { origin: [50, 340] }, () => doc.fillRectangle([50, 340], 80, 40));
    doc.scale(2, { origin: [200, 340] }, () => doc.drawText('twice', { at: [200, 320] }));
    doc.translate(300, -20, () => doc.fillRectangle([50, 340], 80, 40));
    doc.image(PICTURE, { at: [0, 260], width: 60 });
    doc.moveCursorTo(260);
    doc.image(PICTURE, { position: 'center', height: 50 });
    doc.image(PICTURE, { position: 'right', fit: [100, 100] });
    doc.image(PICTURE, { scale: 2 });
    doc.text('end');
  }),

  repeats: page((doc) => {
    doc.repeat('all', () => doc.drawText('all', { at: [0, 0] }));
    doc.repeat('odd', () => doc.drawText('odd', { at: [50, 0] }));
    doc.repeat('even', () => doc.drawText('even', { at: [100, 0] }));
    doc.repeat([1, 4], () => doc.drawText('listed', { at: [150, 0] }));
    doc.repeat({ from: 2, to: 3 }, () => doc.drawText('range', { at: [200, 0] }));
    doc.repeat(
      (number) => number % 3 === 0,
      { dynamic: true },
      () => doc.drawText(`third${doc.pageNumber}`, { at: [250, 0] }),
    );
    doc.createStamp('seal', () => {
      doc.strokeCircle([0, 0], 25);
      doc.drawText('paid', { at: [-12, -4] });
    });
    for (let number = 1; number <= 4; number++) {
      if (number > 1) doc.startNewPage();
      doc.text(`body${number}`);
      doc.stampAt('seal', [100 * number, 400]);
    }
    doc.numberPages('<page> of <total>', { at: [390, 0], width: 150, align: 'right' });
    doc.numberPages('<page>/<total>', {
      at: [300, 720],
      startCountAt: 7,
      totalPages: 9,
      pageFilter: (number) => number > 1,
    });
  }),
};
