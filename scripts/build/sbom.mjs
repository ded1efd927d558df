// https://cyclonedx.org/docs/1.6/json/
import { manifest, manifestIn } from './packages.mjs';

function componentOf({ name, version, license }) {
  const purl = `pkg:npm/${name.replace('@', '%40')}@${version}`;
  return { type: 'library', 'bom-ref': purl, name, version, purl, licenses: [{ expression: license }] };
}

/**
 * Lists the packages that Scampi holds copies of, since `npm sbom` cannot see those. `foldersByUse` gives, for each
 * part of the package, the folders of the packages that went into it.
 */
export function sbomOf(foldersByUse) {
  const components = new Map();
  for (const [use, folders] of Object.entries(foldersByUse)) {
    for (const folder of folders) {
      const component = { ...componentOf(manifestIn(folder)), properties: [] };
      if (!components.has(component.purl)) components.set(component.purl, component);
      const { properties } = components.get(component.purl);
      if (properties.at(-1)?.value !== use) properties.push({ name: 'scampi:copied-into', value: use });
    }
  }
  const sbom = {
    bomFormat: 'CycloneDX',
    specVersion: '1.6',
    version: 1,
    metadata: { component: componentOf(manifest) },
    components: [...components.keys()].sort().map((purl) => components.get(purl)),
  };
  return `${JSON.stringify(sbom, null, 2)}\n`;
}
