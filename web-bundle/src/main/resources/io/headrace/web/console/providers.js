// The providers, with their versions and parameters.

import {get} from './api.js';
import {badge, card, h, heading, region, table} from './dom.js';

const SERVICES = {
  Scheduler: 'Schedules',
  WaterValueSolver: 'Water values',
  ScenarioGenerator: 'Scenarios',
  TreeReducer: 'Reduction',
  TreeBuilder: 'Construction',
  Step: 'Other steps',
  LpSolver: 'LP solvers',
  StudyReader: 'Study readers',
  ResultWriter: 'Result writers',
};

function entry(versions) {
  const provider = versions.find(each => each.live) ?? versions[0];
  const abilities = provider.capabilities.join(', ').replaceAll('_', ' ');
  return h('details.provider',
    h('summary', h('strong', provider.name), h('span', versions.map(each => badge(each.live ? 'live' : 'standby', each.version))), h('span.quiet', provider.description)),
    h('p.quiet', `From ${provider.bundle}. `, abilities && `${provider.service === 'LpSolver' ? 'It has' : 'Its LP solver needs'}: ${abilities}.`),
    table(['Parameter', 'Value', 'Default', 'Meaning'],
      provider.parameters.map(key => [h('code', key.name), key.type, key.required ? 'required' : key.preset, key.description]), 'It has no parameters.'));
}

function catalogue(providers) {
  return [...new Set([...Object.keys(SERVICES), ...providers.map(provider => provider.service)])].map(service => {
    const own = providers.filter(provider => provider.service === service);
    const names = [...new Set(own.map(provider => provider.name))];
    return names.length > 0 && card(SERVICES[service] ?? 'Other services', names.map(name => entry(own.filter(provider => provider.name === name))));
  });
}

export function providersPage() {
  const list = region(catalogue);
  return {
    element: [heading('Providers', 'New jobs get the version in green. One in grey can be pinned.'), list],
    refresh: async () => list.show(await get('providers')),
  };
}
