// @ts-expect-error The package has no types.
import SwaggerUI from 'swagger-ui-dist/swagger-ui-bundle.js';
import './reference.css';

SwaggerUI({
  showExtensions: true,
  dom_id: '#root',
  url: 'v1/openapi.yaml',
  filter: true,
  // Its badge would send the file's address to another site.
  validatorUrl: null,
});
