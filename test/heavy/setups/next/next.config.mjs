// The check for upgrades would ask the registry.
export default { experimental: { agentUpgrade: false, cpus: 1 } }
