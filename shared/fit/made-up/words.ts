// Made-up words, labels and sentences. One file keeps one language and one way to write its labels.
import { times, type Random } from '../random';

const list = (text: string): string[] => text.split(' ');

const LABELS = list(
  'date time name id type amount value description number code year day price quantity count status sample index ' +
    'temperature unit note category item city balance account currency fee total rate speed pressure voltage current ' +
    'force position channel level depth weight height score group owner source target region country product order ' +
    'reference method mode version serial operator device gain offset range interval start end duration mean area signal ' +
    'role title result label size cost tax net gross lane well step cycle flow power stock key comment file user model',
);
const NOUNS = list(
  'pen ink pad cap box lamp tape clip rope bread tea milk rent salary coffee fuel bank shop market garden river north ' +
    'south east west red blue green open closed paid pending buy sell card cash cook host clerk pump valve probe sensor ' +
    'daily monthly first last raw final main spare small large fast slow auto manual default normal high low water steel',
);
const SMALL_WORDS = list('the of and for in is are may not on to with by this all from were');
const SYLLABLES = list('ka lo mi ne ru ta ben dor sel vin gar hal os ul ber ken ma ri sto wa ä ño sch que li an ex ov');
const IDEOGRAPHS = [...'日期交易金额类型名称时间备注账户余编号状态单位数据测量温度值方式店品明细'];
export const UNITS = list(
  's ms min h m mm nm kg g V mV A mA Hz kN °C K % Pa kPa bar m/s W/m2 kWh deg ppm mg/l EUR USD $ € counts 1/s',
);

export class Words {
  private readonly language: 'english' | 'other' | 'ideographs';
  private readonly casing: number;

  constructor(readonly random: Random) {
    this.language = random.chance(0.68) ? 'english' : random.chance(0.85) ? 'other' : 'ideographs';
    this.casing = random.between(0, 10);
  }

  /** In no language, as names of people and places are. */
  invented(): string {
    const { random } = this;
    if (this.language === 'ideographs') return times(random.between(2, 4), () => random.pick(IDEOGRAPHS)).join('');
    return times(random.few(1, 4), () => random.pick(SYLLABLES)).join('') + random.pick(['', 'n', 'a', 'er', 's']);
  }

  noun(): string {
    return this.language === 'english' && this.random.chance(0.7) ? this.random.pick(NOUNS) : this.invented();
  }

  name(): string {
    return capital(this.invented());
  }

  /** What a column or a setting is called. */
  label(most = 3): string {
    const { random } = this;
    if (this.language === 'ideographs') return this.invented();
    const isKnown = (): boolean => random.chance(this.language === 'english' ? 0.75 : 0.12);
    const parts = times(random.few(1, most), () => (isKnown() ? random.pick(LABELS) : this.noun()));
    const written = [
      ...[parts.join('_'), parts.join('_'), parts[0], parts.map(capital).join(''), parts.map(capital).join('')],
      ...[parts.join('_').toUpperCase(), parts.map(capital).join(' '), parts.map(capital).join(' '), parts.join(' ')],
    ];
    return written[this.casing] ?? capital(parts.join(' '));
  }

  phrase(least: number, most: number): string {
    const { random } = this;
    const word = (at: number): string =>
      at > 0 && this.language === 'english' && random.chance(0.25) ? random.pick(SMALL_WORDS) : this.noun();
    return capital(times(random.few(least, most), word).join(this.language === 'ideographs' ? '' : ' '));
  }

  sentence(): string {
    const { random } = this;
    const clauses = times(random.few(1, 3), (at) => (at > 0 ? this.phrase(2, 7).toLowerCase() : this.phrase(4, 12)));
    return clauses.join(', ') + random.pick(['.', '.', '.', '', ':']);
  }

  code(): string {
    const { random } = this;
    return times(random.between(1, 3), () => String.fromCharCode(random.between(65, 90))).join('');
  }
}

export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
