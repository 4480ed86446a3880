// A stand-in for the agencies' servers, on the loopback address, and load-public run against it.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';

import { ROOT, atEnd, sharedFile, sharedRows, temporaryDirectory } from '../../support/index.js';
import { csv } from '../imports/checks.js';
import { nationalDirectory } from './files.js';

/** As Socrata does: filtered by month, and with at most `most` rows whatever the limit. */
function page(file, query, most) {
  const [headings, ...rows] = file.toString().trim().split(/\r?\n/);
  const offset = Number(query.get('$offset'));
  const ofMonth = rows.filter((row) => row.includes(`,${query.get('month')},`));
  return csv(headings, ofMonth.slice(offset, offset + Math.min(most, Number(query.get('$limit')))));
}

/**
 * `files` are by a part of their address. `mishaps` are too: each is a list of what the next
 * requests get in place of the file, as a status, 'stall', 'cut' or a body.
 */
export async function startMirror(t, files, pageRows = 2) {
  const mirror = { files, mishaps: {}, requests: [], folder: temporaryDirectory(t) };
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://mirror');
    const at = (things) => Object.entries(things).find(([part]) => pathname.includes(part))?.[1];
    mirror.requests.push(request.url);
    const [file, mishap] = [at(mirror.files), at(mirror.mishaps)?.shift()];
    if (mishap === 'stall' || mishap === 'cut') {
      response.writeHead(200, { 'content-length': 1000 });
      response.write(mishap === 'cut' ? 'fips' : '', () => mishap === 'cut' && response.destroy());
    } else if (typeof mishap === 'number' || file === undefined) {
      response.writeHead(mishap ?? 404).end('<html>No</html>');
    } else {
      response.end(
        mishap ?? (searchParams.has('$order') ? page(file, searchParams, pageRows) : file),
      );
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  atEnd(t, () => {
    server.closeAllConnections();
    server.close();
  });

  const url = `http://127.0.0.1:${server.address().port}`;
  mirror.load = (haven, ...rest) =>
    new Promise((resolve) => {
      const options = [
        '--mirror',
        url,
        '--url',
        haven.url,
        '--keep',
        mirror.folder,
        '--patience',
        '1',
      ];
      const env = { ...process.env, no_proxy: '*', HAVEN_TOKEN: haven.token ?? '' };
      execFile(
        join(ROOT, 'scripts/load-public'),
        [...options, ...rest],
        { env },
        (error, output, errors) => resolve({ status: error?.code ?? 0, output: output + errors }),
      );
    });
  return mirror;
}

/** The real files. Those of counties' deaths and of tracts are laid out from the nation's tables. */
export function realFiles() {
  const file = (name) => sharedFile(`agency/${name}`);
  const deaths = sharedRows('nation/counties.csv').map(({ state, fips, overdose_deaths: count }) =>
    [2024, 12, state, fips, count === '' ? ',Counts between 1-9' : `${Math.round(count)},`].join(),
  );
  const tracts = sharedFile('nation/tracts.csv')
    .toString()
    .matchAll(/^(23|39)(\d{3})(\d{6})((?:,[^,]*){3})/gm);
  return {
    'co-est2024': file('co-est2024-alldata.csv'),
    SVI_2022: file('SVI_2022_US_county.csv'),
    'xkb8-kh2a': file('VSRR_state_api_synthetic_2015_2026.csv'),
    'gb4e-yj24': csv('year,month,st_abbrev,fips,provisional_drug_overdose,footnote', deaths),
    nsduh: file('nsduh_data_tool_oud_2022_23.csv'),
    Mean_TR: csv(
      'STATEFP,COUNTYFP,TRACTCE,POPULATION,LATITUDE,LONGITUDE',
      [...tracts].map(([, state, county, tract, rest]) => `${state},${county},${tract}${rest}`),
    ),
    'program-directory': file('otp_directory_2026.csv'),
    SU_Facilities: nationalDirectory([
      ['Harbour', 'Calais', 'ME', '04619', 'SA * OP OMB * BU'],
      ['Lakeside', 'Toledo', 'OH', '43604', 'SA * OP OMB * BU'],
    ]),
  };
}
