// A made-up export with two blocks, for what is tested and photographed on screen.
import { numbered, titled } from './navigation';

const TEAS = ['Sencha', 'Earl Grey', '"Assam, second flush"', '玉露', 'Rooibos', 'Apple tea 🍎'];
const CITIES = ['Oslo', 'Lisbon', 'Kyoto', 'Oslo', 'Valparaíso', 'Oslo', 'Lisbon'];

const stock = TEAS.map(
  (tea, at) => `T-${at + 1},${tea},${[1250, 8, 64, 310, 27, 5][at]},${(at * 3.7 + 2.4).toFixed(2)}\n`,
);
const order = (at) => {
  const amount = (((at * 37) % 61) + ((at * 53) % 47) + ((at * 11) % 13) / 4 + 3).toFixed(2).replace('.', ',');
  const day = `2031-03-${String(1 + (at >> 3)).padStart(2, '0')}`;
  return [1001 + at, day, CITIES[at % CITIES.length], amount, at % 5 === 3 ? 'open' : 'shipped'].join(';');
};

export const SHOP = `Stock\nsku,tea,count,price\n${stock.join('')}\nOrders\norder;day;city;amount;status\n${numbered(240, order)}`;

export const SHOP_DESCRIPTOR = JSON.stringify({
  blocks: [
    titled('Stock'),
    titled('Orders', {
      columns: [
        { name: 'amount', type: 'number', decimal: ',', description: 'In euros, with tax.' },
        { name: 'status', values: ['open', 'shipped'] },
      ],
    }),
  ],
});
