// Calls to the API. The token lives in this tab only.

export const token = {
  get: () => sessionStorage.getItem('token'),
  set: value => sessionStorage.setItem('token', value),
  forget: () => sessionStorage.removeItem('token'),
};

/** A refusal, with the server's problem document. */
export class Refused extends Error {
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

export async function request(path, options = {}) {
  const offline = document.getElementById('offline');
  let response;
  try {
    response = await fetch('api/' + path, {...options, headers: {...options.headers, Authorization: 'Bearer ' + token.get()}});
  } catch (error) {
    offline.hidden = false;
    throw error;
  }
  offline.hidden = true;
  if (!response.ok) throw new Refused(await response.json());
  return response;
}

export const get = async path => (await request(path)).json();

export async function send(method, path, body) {
  const response = await request(path, {method, body});
  return response.status === 204 ? null : response.json();
}

export const resultPath = (id, name) => `jobs/${encodeURIComponent(id)}/results/${name.split('/').map(encodeURIComponent).join('/')}`;

/** A link cannot carry the token, so the file is fetched and then saved. */
export async function download(path, name) {
  // As plain bytes, since a page opened from this URL would have the console's origin.
  const url = URL.createObjectURL(new Blob([await (await request(path)).blob()], {type: 'application/octet-stream'}));
  Object.assign(document.createElement('a'), {href: url, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
