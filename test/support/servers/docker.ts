import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { onFreePort } from './ports.ts'
import { HOST, inTurn, type Running } from './server.ts'

interface ContainerServer {
  image: string
  port: number
  command: string[]
  env?: Record<string, string>
  /** A shell command that succeeds in the container once it serves. Without one, a listening port will do. */
  ready?: string
}

// Spares machines without Docker the slow import of testcontainers. A remote engine cannot serve on our loopback.
function hasLocalSocket(): boolean {
  const { DOCKER_HOST, XDG_RUNTIME_DIR = `/run/user/${process.getuid?.()}` } = process.env
  if (DOCKER_HOST) return DOCKER_HOST.startsWith('unix://') && existsSync(DOCKER_HOST.slice('unix://'.length))
  const folders = ['/var/run', XDG_RUNTIME_DIR, `${homedir()}/.docker/run`, `${homedir()}/.docker/desktop`]
  return folders.some((folder) => existsSync(`${folder}/docker.sock`))
}

async function run({ image, port: inside, command, env = {}, ready }: ContainerServer): Promise<Running> {
  const { GenericContainer, getContainerRuntimeClient, Wait } = await import('testcontainers')
  const client = await getContainerRuntimeClient()

  // The library publishes ports on every interface and has no option to narrow that.
  class LoopbackContainer extends GenericContainer {
    publish(host: number) {
      this.withExposedPorts({ container: inside, host })
      this.hostConfig.PortBindings = { [`${inside}/tcp`]: [{ HostIp: HOST, HostPort: String(host) }] }
      return this
    }
  }

  const { port, release, started } = await onFreePort((host) =>
    new LoopbackContainer(image)
      .publish(host)
      .withCommand(command)
      .withEnvironment(env)
      .withWaitStrategy(ready ? Wait.forSuccessfulCommand(ready) : Wait.forListeningPorts())
      .start(),
  )
  const container = client.container.getById(started.getId())
  const controls = inTurn({
    down: () => container.kill().then(() => container.wait()),
    up: () => started.restart(),
    stop: () => container.remove({ force: true, v: true }).finally(release),
  })
  return { port, ...controls }
}

/** Resolves to undefined where Docker cannot provide the server, so that the caller tries its next source. */
export async function startContainer(server: ContainerServer): Promise<Running | undefined> {
  if (process.env.CIRCUITRY_TEST_SERVERS === 'local' || !hasLocalSocket()) return undefined
  try {
    return await run(server)
  } catch (error) {
    process.stderr.write(`Docker could not run ${server.image}, so trying local binaries: ${error}\n`)
    return undefined
  }
}
