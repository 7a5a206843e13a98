// Flex Consumption cannot poll for blobs, so Event Grid tells the blob trigger of each new version.

param topicName string
param appName string
param subscribe bool

// Those of VersionTrigger. A test holds them against it.
var container = 'versions'
var function = 'VersionStored'

resource app 'Microsoft.Web/sites@2024-11-01' existing = {
  name: appName
}

resource topic 'Microsoft.EventGrid/systemTopics@2025-02-15' existing = {
  name: topicName
}

// Azure looks up the key itself, so it passes through no script and no parameter.
resource versionStored 'Microsoft.EventGrid/systemTopics/eventSubscriptions@2025-02-15' = if (subscribe) {
  parent: topic
  name: 'version-stored'
  properties: {
    eventDeliverySchema: 'EventGridSchema'
    filter: {
      includedEventTypes: ['Microsoft.Storage.BlobCreated']
      subjectBeginsWith: '/blobServices/default/containers/${container}/blobs/'
    }
    destination: {
      endpointType: 'WebHook'
      properties: {
        // Guarded here too, since Azure evaluates a list function even in a resource that it leaves out.
        endpointUrl: subscribe
          ? 'https://${app.properties.defaultHostName}/runtime/webhooks/blobs?functionName=Host.Functions.${function}&code=${uriComponent(listKeys('${app.id}/host/default', '2024-11-01').systemKeys.blobs_extension)}'
          : ''
      }
    }
  }
}
