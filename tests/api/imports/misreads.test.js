// Files that look like something that they are not.
import assert from 'node:assert/strict';
import { test } from 'node:test';

import { needsShared, sharedFile } from '../../support/index.js';
import { ALL_DRUGS, BY_STATE, IN_PERCENT, IN_THOUSANDS, KENT, SUSSEX } from '../agency/files.js';
import { countyDeaths, nsduh, stateDeaths, wonder } from '../agency/files.js';
import { assertNoWarning, assertWarning, countyColumn, inBothOrders } from '../agency/region.js';
import { deleteRegions, readTable, seriesColumn, sharedDaemon } from '../agency/region.js';
import { postNamed, workbook, zip } from '../regions/files.js';
import { assertRefused, csv, regionIds, sourcesText } from './checks.js';

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const text = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
const sheetOf = (cells) =>
  `<worksheet><sheetData><row>${['fips', 'county', 'facilities'].map(text).join('')}</row>` +
  `<row>${text('10001')}${cells}</row></sheetData></worksheet>`;

/** A workbook whose parts are not where Excel puts them. */
const movedWorkbook = (cells, settings = '') =>
  zip({
    '_rels/.rels': `<Relationships><Relationship Id="a" Type="${RELATIONS}/officeDocument" Target="/book/main.xml"/></Relationships>`,
    'book/main.xml': `<workbook xmlns:r="${RELATIONS}"><sheets><sheet name="S" r:id="s"/></sheets>${settings}</workbook>`,
    'book/_rels/main.xml.rels': `<Relationships><Relationship Id="s" Type="${RELATIONS}/worksheet" Target="one.xml"/></Relationships>`,
    'book/one.xml': sheetOf(cells),
  });

test('what a file counts', async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const column = (field, region = 'DE') => countyColumn(haven, region, field);

  await check('WONDER is refused for any cause beside overdoses, or too few of them', async () => {
    for (const [causes, detail] of [
      ['UCD - ICD-10 Codes: X60-X84 (Intentional self-harm)', /X60-X84/],
      ['ICD-10 113 Cause List: Accidental poisoning (X40-X49)', /X40-X49/],
      ['UCD - ICD-10 Codes: X40; X41; X42; X43; X44; X45 (Ethanol)', /\(X45\)/],
      ['MCD - ICD-10 Codes: T40.1 (Heroin); T58 (Carbon monoxide)', /T58/],
      ['Drug/Alcohol Induced Causes: Drug-induced causes; Alcohol-induced causes', /alcohol/],
      ['Drug/Alcohol Induced Causes: Drug poisonings (overdose) Suicide (X60-X64)', /accidental/],
      ['UCD - ICD-10 Codes: X40 (Nonopioid analgesics)', /accidental/],
    ]) {
      const file = stateDeaths({ 2020: 50 }, [causes]);
      await assertRefused(haven, file, { code: 'not_overdose_deaths', detail });
    }
    assert.deepEqual(await regionIds(haven), []);
  });

  await check('the count of one sex, age, month or drug is not taken for the whole', async () => {
    for (const [heading, part, whole, field] of [
      ['Sex', 'Male', 'Both sexes', 'overdose_deaths'],
      ['Age group', '18-24', 'All ages', 'population'],
      ['Quarter', 'Q1', 'Total', 'overdose_deaths'],
      ['Month', '1', '', 'overdose_deaths'],
      ['Drug', 'Cocaine', 'Any opioid', 'overdose_deaths'],
    ]) {
      const file = (label, count) => csv(`fips,${heading},${field}`, `10001,${label},${count}`);
      const detail = new RegExp(`Row 2 says "${part}" under "${heading}"`);
      await assertRefused(haven, file(part, 5), { code: 'column_unclear', detail });
      const columns = `fips:fips,${field}:@3`;
      await assertRefused(haven, file(part, 5), { code: 'column_unclear', detail }, { columns });
      await deleteRegions(haven);
      await haven.upload(file(part, 90), { where: `${heading}:${part}` });
      assert.deepEqual(await column(field), { 10001: 90 });
      await haven.upload(`${file(whole, 70)}10001,${part},5\n`);
      assert.deepEqual(await column(field), { 10001: 70 });
    }
  });

  await check('the deaths of part of a year are left out', async () => {
    const report = await haven.upload(csv('state,year,deaths', 'DE,2023,400', 'DE,2024 YTD,90'));
    assertWarning(report, 'partial_year', /row 3/);
    assert.deepEqual(await seriesColumn(haven, 'DE', 'deaths'), { 2023: 400 });
  });

  await check("a county's deaths of several years become a yearly mean", async () => {
    for (const [heading, count, mean, query] of [
      ['Overdose deaths 2020-2022', 90, 30],
      ['"Deaths, 2019–22"', 80, 20],
      ['Average annual deaths 2020 to 2022', 25, 25],
      ['N (2018-2022)', 50, 10, { columns: 'fips:fips,overdose_deaths:@2' }],
    ]) {
      const report = await haven.upload(csv(`fips,${heading}`, `10001,${count}`), query);
      assert.deepEqual(await column('overdose_deaths'), { 10001: mean }, heading);
      assert.equal(
        report.warnings.some(({ code }) => code === 'deaths_pooled'),
        mean !== count,
      );
    }
    assert.match(await sourcesText(haven, 'DE'), /The yearly mean of 2018 to 2022/);
    await assertRefused(haven, csv('fips,Deaths 2021-22', '10001,9'), { code: 'unknown_layout' });
    await assertRefused(haven, csv('Suicides', 'fips,Deaths 2020-22', '10001,9'), {
      code: 'column_unclear',
    });
  });

  await check('a file with nothing for the region says whose rows it has', async () => {
    const detail = /no rows of data for ME\. It has rows for Delaware\.$/;
    for (const file of [stateDeaths({ 2020: 50 }), csv('fips,deaths,ward', '10001,9,East')]) {
      await assertRefused(haven, file, { code: 'no_rows', detail }, { region: 'ME' });
    }
    const list = csv('name1,street1,state,county,type_facility,omb', 'A,1 Main,DE,Kent,SU,1');
    assertWarning(await haven.upload(list, { region: 'ME' }), 'other_regions_skipped', detail);
  });

  await check('a range of opioid codes, or accidents one by one, are read whole', async () => {
    const causes = [
      'MCD - ICD-10 Codes: T40.0-T40.4',
      'UCD - ICD-10 Codes: X40; X41; X42;',
      'X43; X44',
    ];
    assert.deepEqual((await haven.upload(stateDeaths({ 2020: 50 }, causes))).warnings, []);
  });

  await check('a note in a heading is passed over, and provisional years are marked', async () => {
    const groups = ['Occurrence State (50 and DC)', 'Occurrence State (50 and DC) Code'];
    const rows = [['Delaware', '10', '2024 (provisional)', 2024, 300, 1e6]];
    const dataset = 'Provisional Mortality Statistics, 2018 through Last Week';
    await haven.upload(wonder([...groups, ...BY_STATE.slice(2)], rows, ALL_DRUGS, dataset));
    assert.deepEqual(await seriesColumn(haven, 'DE', 'deaths'), { 2024: 300 });
    assert.match(await sourcesText(haven, 'DE'), /Provisional/);
  });

  await check('a narrower disorder gives way, even as a count against a percentage', async () => {
    const people = 'state,year,population\nDE,2024,1000000\n';
    const full = nsduh('Opioid Use Disorder', IN_PERCENT, 2024, { Delaware: '2%' });
    const narrow = nsduh('Prescription Opioid Use Disorder', IN_THOUSANDS, 2024, { Delaware: 9 });
    await inBothOrders(haven, [people, full, narrow], async () => {
      assert.deepEqual(await seriesColumn(haven, 'DE', 'oud'), { 2024: 0.02 * 840_000 });
    });
    assertNoWarning(await haven.upload(narrow), 'narrower_measure');
    const other = nsduh('Severe Opioid Use Disorder', IN_THOUSANDS, 2024, { Delaware: 3 });
    await assertRefused(haven, other, { code: 'measure_not_used' });
  });

  await check('a heading is read with the one above it', async () => {
    const report = await haven.upload(
      csv(
        ',Injury,,Overdose,Smokers,Demographics',
        'FIPS,Deaths,Rate,Deaths,Pop,Population',
        '10001,500,9,40,30000,180000',
      ),
    );
    const [kent] = await readTable(haven, 'DE', 'counties');
    assert.deepEqual([kent.overdose_deaths, kent.population], [40, 180_000]);
    assertWarning(report, 'columns_ignored', /"Deaths" under "Injury"/);
    const among = (group) =>
      csv(`Place,,${group},`, 'fips,county,population,svi', '10003,,570000,0.4');
    await assertRefused(haven, among('Veterans'), { code: 'column_unclear', column: 'population' });
    assert.deepEqual((await haven.upload(among('Values'))).warnings, []);
  });

  await check('Haven asks about "deaths" where the file hints at other causes', async () => {
    const unclear = { code: 'column_unclear', column: 'Deaths' };
    const byCause = csv('fips,Cause,Deaths', '10001,Suicide,25');
    await assertRefused(haven, byCause, { ...unclear, column: 'Cause' });
    await assertRefused(haven, csv('COVID-19 by county', 'fips,Deaths', '10001,25'), unclear);
    await assertRefused(haven, csv('state,year,Births,Deaths', 'DE,2020,9000,8000'), unclear);
    const named = await postNamed(haven, 'firearm.csv', csv('fips,Deaths', '10001,25'));
    assert.equal(named.body.code, 'column_unclear');
    await haven.upload(csv('fips,Cause,Deaths', '10003,Drug overdose,70'));
    await haven.upload(byCause, { where: 'Cause:Suicide' });
    assert.deepEqual(await column('overdose_deaths'), { 10001: 25, 10003: 70 });
  });

  await check("a workbook's cell gives what it shows, wherever its parts are", async () => {
    const name = '<c t="inlineStr"><is><t>Kent_x0020_Co_x005F_</t><rPh><t>KENTO</t></rPh></is></c>';
    await haven.upload(movedWorkbook(`${name}<c t="inlineStr"><v>3</v><is><t>3</t></is></c>`));
    const [kent] = await readTable(haven, 'DE', 'counties');
    assert.deepEqual([kent.county, kent.facilities], ['Kent Co_', 3]);
  });

  await check('a formula is 0 only where something has worked it out', async () => {
    const cells = `${text('Kent')}<c><f>2-2</f><v>0</v></c>`;
    const pending = movedWorkbook(cells, '<calcPr fullCalcOnLoad="1"/>');
    await assertRefused(haven, pending, { row: 2, detail: /never calculated/ });
    await haven.upload(workbook({ S: sheetOf(cells) }));
    assert.deepEqual(await column('facilities'), { 10001: 0 });
  });

  await check('a retired code never stands beside its successor', async () => {
    const report = await haven.upload(csv('fips,population', '12025,2200000', '51560,4000'));
    assert.deepEqual(report.regions, ['FL']);
    assertWarning(report, 'retired_county', /Clifton Forge.*left out/);
    await haven.upload(csv('fips,population', '12025,5', '12086,2700000'));
    assert.deepEqual(await column('population', 'FL'), { 12086: 2_700_000 });
    const ring = [
      [-80, 25],
      [-80, 26],
      [-81, 26],
      [-80, 25],
    ];
    const geometry = { type: 'Polygon', coordinates: [ring] };
    await haven.upload({
      type: 'Feature',
      properties: { fips: '12025', note: 'a\0\\u0000' },
      geometry,
    });
    const { features } = await haven.read('/v1/regions/FL/shapes');
    assert.deepEqual(features[0].properties, { fips: '12086', note: 'a \\u0000' });
  });

  await check('rows of no county are passed over, and a wrong name is told', async () => {
    const report = await haven.upload(
      csv(
        'fips,county,deaths',
        '10001,Dover Metro,5',
        '10999,,2',
        '90010,Unassigned,1',
        ',Out of DE,3',
      ),
    );
    assert.deepEqual(await column('overdose_deaths'), { 10001: 5 });
    assertWarning(report, 'rows_skipped', /10999.*90010/);
    assertWarning(report, 'name_mismatch', /10001 is Kent, not Dover Metro/);
    const spelt = await haven.upload(
      csv('fips,county,svi', '51760,Richmond,1', '22001,ACADIA PARISH,1'),
    );
    assertNoWarning(spelt, 'name_mismatch');
  });

  await check('a suppressed count keeps its upper end, and is never a number', async () => {
    const bounds = {
      '1-9': 9,
      '<5': 4,
      '≤ 10': 10,
      '11 to 20': 20,
      Suppressed: 9,
      '(D)': null,
      '†': null,
      DSU: null,
      '-666666666': null,
    };
    for (const [mark, most] of Object.entries(bounds)) {
      await haven.put('/v1/regions/DE/counties', csv('fips,deaths', `10001,${mark}`));
      const [kent] = await readTable(haven, 'DE', 'counties');
      assert.deepEqual(
        [kent.overdose_deaths ?? null, kent.overdose_deaths_at_most ?? null],
        [null, most],
        mark,
      );
    }
    await assertRefused(haven, csv('fips,population', '10001,100-200'), { row: 2 });
  });

  await check('WONDER bounds the counties that it suppresses or hides', async () => {
    const people = csv('fips,population', '10001,30000', '10003,40000', '10005,20000');
    const rows = [
      [KENT, 2023, 12],
      [SUSSEX, 2022, 15],
      [SUSSEX, 2023, 'Suppressed'],
    ];
    const hiding = countyDeaths(rows, [...ALL_DRUGS, 'Show Suppressed: False']);
    await inBothOrders(haven, [people, hiding], async () => {
      assert.deepEqual(await column('overdose_deaths'), { 10001: 12, 10003: null, 10005: null });
      assert.deepEqual(await column('overdose_deaths_at_most'), {
        10001: null,
        10003: 9,
        10005: 9,
      });
    });
    await haven.upload(countyDeaths([[SUSSEX, 2024, 11]]));
    assert.deepEqual(await column('overdose_deaths_at_most'), {
      10001: null,
      10003: null,
      10005: null,
    });
  });

  await check('a large county is not taken to be hidden in a file that was cut', async () => {
    await haven.upload(csv('fips,population', '10003,570000'));
    await haven.upload(countyDeaths([[KENT, 2023, 12]], [...ALL_DRUGS, 'Show Suppressed: False']));
    assert.equal((await column('overdose_deaths_at_most'))[10003], null);
  });

  await check('merged cells are filled in, and a forgotten cell is not', async () => {
    const report = await haven.upload(
      csv('state,year,deaths', 'DE,2020,400', ',2021,450', 'ME,2020,500', ',2021,600'),
    );
    assertWarning(report, 'cells_filled', /row 3 \(DE\), row 5 \(ME\)/);
    assert.deepEqual(await seriesColumn(haven, 'ME', 'deaths'), { 2020: 500, 2021: 600 });
    const forgotten = csv('state,year,deaths', 'VT,2020,1', 'VT,2021,2', ',2022,3');
    await assertRefused(haven, forgotten, { row: 4 });
  });
});

test('the small files of known faults', needsShared, async (t) => {
  const { haven, check } = await sharedDaemon(t);
  const file = (name) => sharedFile(`faults/${name}`);

  await check('are refused where nothing in them can be trusted', async () => {
    await assertRefused(haven, file('wonder_all_suicides.txt'), { detail: /X60-X84/ });
    await assertRefused(haven, file('wonder_drugs_and_alcohol.csv'), { detail: /other causes/ });
    await assertRefused(haven, file('rankings_sheet_as_csv.csv'), { code: 'unknown_layout' });
    await assertRefused(
      haven,
      file('formulas_not_calculated.xlsx'),
      { column: 'svi' },
      { region: 'own' },
    );
  });

  for (const [name, region, field, expected, warning] of [
    ['phonetic_run.xlsx', 'own', 'county', { 99001: 'Alpha' }],
    ['value_and_inline_text.xlsx', 'own', 'population', { 99001: 1000 }],
    ['workbook_under_another_name.xlsx', 'own', 'svi', { 99001: 0.5 }],
    ['retired_codes.csv', 'SD', 'population', { 46102: 14_000 }, 'retired_county'],
    ['retired_codes.csv', 'VA', 'population', { 51019: 79_000 }, 'retired_county'],
    ['unassigned_rows.csv', 'OH', 'overdose_deaths', { 39001: 12, 39003: 32 }, 'rows_skipped'],
    ['name_disagrees_with_code.csv', 'NY', 'svi', { 36001: null, 36061: null }, 'name_mismatch'],
    ['suppressed_as_ranges.csv', 'OH', 'overdose_deaths', { 39001: null, 39003: 32, 39005: null }],
    [
      'suppressed_as_ranges.csv',
      'OH',
      'overdose_deaths_at_most',
      { 39001: 9, 39003: null, 39005: 50 },
    ],
    ['merged_cells.csv', 'OH', 'overdose_deaths', { 39001: 22, 39003: 44 }],
    ['acs_download.csv', 'OH', 'population', { 39001: 27_484, 39003: 102_087 }],
    ['vsrr_county.csv', 'OH', 'overdose_deaths', { 39049: 490 }],
  ]) {
    await check(`${name} gives ${field} in ${region}`, async () => {
      const report = await haven.upload(file(name), region === 'own' ? { region } : {});
      assert.deepEqual(await countyColumn(haven, region, field), expected);
      if (warning) {
        assertWarning(report, warning);
      }
    });
  }

  await check("give Maine's provisional years, and Delaware's full measure", async () => {
    await haven.upload(file('wonder_provisional_2026_headings.txt'));
    assert.deepEqual(await seriesColumn(haven, 'ME', 'deaths'), {
      2023: 500,
      2024: 400,
      2025: 300,
    });
    const tables = ['nsduh_table29.csv', 'nsduh_table28.csv'].map(file);
    await inBothOrders(haven, ['state,year,population\nDE,2024,1000000\n', ...tables], async () => {
      assert.deepEqual(await seriesColumn(haven, 'DE', 'oud'), {
        2024: Math.round(0.0178 * 840_000),
      });
    });
  });
});
