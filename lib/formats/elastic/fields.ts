import { pathsAbove } from '../dots.js'

/** The ECS fields that an application is likely to write. This one table drives the format and the index's mapping. */

/** Elasticsearch refuses the whole document if one of these holds a string. */
const OBJECTS = `
  agent client cloud container data_stream destination device dll dns ecs email entity error event faas file
  gen_ai group host http log network observer orchestrator organization package process registry related rule
  server service source span threat tls trace transaction url user user_agent volume vulnerability`

const ENDPOINT = '{client,server,source,destination}'

/** By the type that an index gives them. `flat` is an object with any keys, indexed as one field. */
const FIELDS = {
  keyword: `
    tags ecs.version log.{level,logger} log.file.path log.origin.function log.origin.file.name {trace,span,transaction}.id
    agent.{id,name,type,version} cloud.{provider,region,availability_zone} cloud.{account,instance,project}.{id,name}
    container.{id,name,runtime} container.image.{name,tag} data_stream.{type,dataset,namespace} device.id
    ${ENDPOINT}.{address,domain} error.{id,code,type}
    event.{id,type,action,category,code,dataset,kind,module,outcome,provider,reason,reference}
    faas.{id,name,execution,version} file.{name,path,directory,extension,mime_type,type,owner}
    {group,organization}.{id,name} host.{hostname,name,id,architecture,type} host.os.{name,platform,version}
    http.version http.request.{id,method,mime_type,referrer} http.response.mime_type network.{protocol,transport,direction}
    orchestrator.{namespace,type} orchestrator.cluster.name package.{name,version}
    process.{name,title,args,executable,working_directory} process.thread.name related.{user,hosts} rule.{id,name}
    service.{id,name,version,environment,type,state,address} service.node.name tls.{version,cipher}
    url.{domain,query,scheme,fragment,extension,username} user.{id,name,email,roles,full_name,domain,hash} user.group.{id,name}
    user_agent.{original,name,version}`,
  wildcard: 'error.stack_trace url.{original,path,full} process.command_line http.{request,response}.body.content',
  text: 'message error.message',
  long: `
    level log.origin.file.line ${ENDPOINT}.{port,bytes} event.{duration,severity,sequence} file.size network.bytes url.port
    http.response.status_code http.{request,response}.bytes http.{request,response}.body.bytes
    process.{pid,exit_code,uptime} process.parent.pid process.thread.id`,
  date: '@timestamp event.{created,start,end,ingested} file.{created,accessed,mtime,ctime} process.{start,end}',
  ip: `${ENDPOINT}.ip host.ip related.ip network.forwarded_ip`,
  boolean: 'faas.coldstart tls.established',
  flat: 'labels http.{request,response}.headers'
}

/** `a.{b,c}` is `a.b` and `a.c`, as in a shell. */
function expand (pattern: string): string[] {
  const group = /\{([^{}]*)\}/.exec(pattern)
  return group === null ? [pattern] : group[1].split(',').flatMap((choice) => expand(pattern.replace(group[0], choice)))
}

export function ecsTypes (): Map<string, string> {
  const types = new Map<string, string>()
  for (const [type, patterns] of Object.entries(FIELDS)) {
    for (const id of patterns.trim().split(/\s+/).flatMap(expand)) types.set(id, type)
  }
  return types
}

/** The ids that must hold an object, in an index with these fields. */
export function objectsOf (types: ReadonlyMap<string, string>): Set<string> {
  return new Set([...OBJECTS.trim().split(/\s+/), ...[...types.keys()].flatMap((id) => pathsAbove(id))])
}
