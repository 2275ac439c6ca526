import { remarksOn, wholeListing } from './listing.js';
import { Lists } from './lists.js';
import { parameters } from './parameters.js';
import { render } from './preact.module.js';
import { Session } from './session.js';
import { tables } from './tables.js';
import { charts, tags } from './tags.js';
import { progress, verdict } from './verdict.js';

const { b, button, details, div, footer, h1, h2, header, main, nav, p, pre, section, summary } = tags;

const redraw = () => render(page(), document.getElementById('workbench'));
const session = new Session(redraw);
const lists = new Lists(redraw);

function toolbar({ model, latest, answer, baseline }) {
  const unanswered = !latest?.summary || session.progress !== null;
  return nav({},
    h1({}, b({}, 'Posy'), model?.file),
    button({ disabled: answer === baseline, title: 'Show changes from this answer', onClick: () => session.pin() }, 'Pin as baseline'),
    button({ disabled: unanswered, onClick: () => session.download('html') }, 'Report'),
    button({ disabled: unanswered, onClick: () => session.download('xlsx') }, 'Workbook'),
    model?.command.length > 0 && button({ onClick: () => session.copyCommand() }, 'Copy command'));
}

const tradeOff = ({ name, busy, charts: markup, message }) => section({ key: 'curve', class: 'wide', 'aria-busy': busy },
  h2({ class: 'titled' }, `Trade-off: ${name}${busy ? ' …' : ''}`, button({ class: 'plain', onClick: () => session.toggleCurve(name) }, 'Close')),
  markup ? charts(markup) : p({ class: 'note' }, message));

function results({ model, latest, answer, baseline, curve, installed }) {
  const remarks = remarksOn(model, latest);
  return div({},
    session.progress ? progress(session) : latest && verdict(session, remarks),
    latest !== answer && !session.progress && div({ class: 'causes' }, tables(lists, latest)),
    main({ class: latest === answer && !session.progress ? '' : 'stale' },
      curve && tradeOff(curve),
      answer && tables(lists, answer, baseline)),
    model.lines.length > 0 && details({}, summary({}, 'The model'), wholeListing(model, remarks)),
    footer({ class: 'note' }, `Solvers: ${installed.solvers.join(', ') || 'none'}. Adapters: ${installed.adapters.join(', ') || 'none'}.`));
}

const page = () => div({},
  toolbar(session),
  session.command && pre({ class: 'command' }, session.command),
  session.trouble && header({ class: 'failed command', role: 'alert' }, p({ class: 'headline' }, session.trouble)),
  session.model && div({ class: 'desk' }, parameters(session, lists), results(session)));

session.watch();
