// A concert ticket with a tear-off stub, drawn with a cursor. Run: node ticket.mjs [out.pdf]
import { Document } from 'scampi-pdf';

const ticket = {
  promoter: 'HARBOUR HALL PRESENTS',
  act: 'The Night Ferry Orchestra',
  programme: 'Sea pictures, and music for a rising tide',
  date: 'Sat 14 March 2026',
  doors: '19:00',
  seat: { Block: 'Stalls', Row: 'F', Seat: '12' },
  holder: 'Amara Okafor',
  price: '£38.00',
  number: 'HH-260314-0612',
};

const [WIDTH, HEIGHT, STUB] = [560, 200, 150];
const [NIGHT, DUSK, GOLD, MIST, PAPER] = ['101b3c', '3b2d6b', 'f5c45e', 'b9c0e4', 'fdf8ec'];

function backdrop(doc) {
  doc.fillGradient({ from: [0, HEIGHT], to: [WIDTH - STUB, 0], stops: [NIGHT, DUSK] });
  doc.fillRectangle([0, HEIGHT], WIDTH, HEIGHT);
  doc.fillColor(GOLD);
  for (const [radius, opacity] of [
    [22, 1],
    [40, 0.12],
    [62, 0.08],
    [88, 0.05],
  ]) {
    doc.transparent(opacity, () => doc.fillCircle([356, 146], radius));
  }
  doc.fillColor(PAPER);
  doc.fillRectangle([WIDTH - STUB, HEIGHT], STUB, HEIGHT);
}

function perforation(doc) {
  doc.fillColor(PAPER);
  for (let y = 5; y < HEIGHT; y += 10) doc.fillCircle([WIDTH - STUB, y], 2.2);
}

function field(doc, label, value) {
  doc.text(label.toUpperCase(), { size: 6.5, characterSpacing: 1.2, color: MIST, leading: 3 });
  doc.text(value, { size: 13, style: 'bold', color: 'ffffff' });
}

const doc = new Document({ pageSize: [WIDTH, HEIGHT], margin: 0, printScaling: 'none', info: { title: ticket.act } });
doc.draw(backdrop);
doc.draw(perforation);

doc.boundingBox([26, HEIGHT - 26], { width: WIDTH - STUB - 52, height: HEIGHT - 42 }, () => {
  doc.text(ticket.promoter, { size: 7.5, characterSpacing: 2, color: GOLD, style: 'bold' });
  doc.font('Times-Roman', () => {
    // A longer name gets a smaller size.
    const title = { at: [0, doc.cursor - 10], width: 290, height: 30, size: 30, overflow: 'shrinkToFit' };
    doc.textBox(ticket.act, { ...title, style: 'bold', color: 'ffffff' });
    doc.moveDown(42);
    doc.text(ticket.programme, { size: 13, style: 'italic', color: MIST });
  });

  doc.strokeColor(MIST);
  doc.lineWidth(0.5);
  doc.transparent(0.4, () => doc.strokeHorizontalLine(0, doc.bounds.width, { at: 66 }));
  let left = 0;
  for (const [label, value] of Object.entries({ Date: ticket.date, Doors: ticket.doors, ...ticket.seat })) {
    const width = Math.max(24, doc.widthOf(value, { size: 13, style: 'bold' })) + 8;
    doc.boundingBox([left, 54], { width }, () => doc.draw(field, label, value));
    left += width + 19;
  }
  doc.drawText(`${ticket.holder}  ·  ${ticket.price}  ·  No re-entry`, { at: [0, 4], size: 7.5, color: MIST });
});

await doc.boundingBox([WIDTH - STUB + 20, HEIGHT - 24], { width: STUB - 36, height: HEIGHT - 36 }, async () => {
  doc.fillColor(NIGHT);
  doc.text('ADMIT ONE', { align: 'center', size: 10, style: 'bold', characterSpacing: 2.5 });
  doc.moveDown(8);
  await doc.html(
    `<img data-barcode="qr" data-value="${ticket.number}" style="display: block; margin: auto; width: 100pt">`,
  );
  doc.moveDown(10);
  doc.text(Object.values(ticket.seat).join(' · '), { align: 'center', size: 12, style: 'bold', leading: 3 });
  doc.text(ticket.number, { align: 'center', size: 8, font: 'Courier' });
});

await doc.renderFile(process.argv[2] ?? 'ticket.pdf');
