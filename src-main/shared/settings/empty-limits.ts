import { isBounded, type ConstraintSettings } from './constraints';

/** Without the lines that were added and never filled in. Members and values are worth keeping even with no bound. */
export function withoutEmptyLines(limits: ConstraintSettings): ConstraintSettings {
  const activeGroups = limits.activeGroups.filter(isBounded);
  const isNamed = (name: string): boolean => activeGroups.some(({ group }) => group === name);
  return {
    ...limits,
    assets: limits.assets.filter(isBounded),
    groups: limits.groups.filter(
      (group) => isBounded(group) || group.assets.length > 0 || isNamed(group.name),
    ),
    linear: limits.linear.filter(
      (line) => isBounded(line) || line.others !== undefined || Object.keys(line.values).length > 0,
    ),
    betas: limits.betas.filter(isBounded),
    activeAssets: limits.activeAssets.filter(isBounded),
    activeGroups,
  };
}
