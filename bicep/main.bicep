// FunctionsRegistry in one resource group. Deploy it with infra/deploy.sh, which also makes the secrets and uploads the code.

@description('Starts the name of every resource. A hash of the resource group follows it.')
@minLength(2)
@maxLength(10)
param name string = 'fnreg'

@description('A region that offers the Flex Consumption plan.')
param location string = resourceGroup().location

@description('Memory of each instance. 512 MB has a quarter of a core, 2048 one and 4096 two. Each billed second costs in proportion. At 512 MB the limits on schemas are lower.')
@allowed([512, 2048, 4096])
param instanceMemoryMB int = 2048

@description('The most instances that the app scales out to, which bounds the bill.')
@minValue(1)
@maxValue(1000)
param maximumInstances int = 40

@description('HTTP instances that never stop, so that no request waits for a cold start. They are billed while idle; with 0 the app scales to zero.')
@minValue(0)
param alwaysReadyInstances int = 0

@description('Telemetry beyond this many GB in a day is dropped.')
@minValue(1)
param dailyTelemetryCapGB int = 1

@description('How long a deleted or overwritten blob can be recovered.')
@minValue(1)
@maxValue(365)
param softDeleteDays int = 14

@description('How storage is replicated. Not every region offers zones.')
@allowed(['Standard_LRS', 'Standard_ZRS', 'Standard_GRS', 'Standard_GZRS'])
param storageSku string = 'Standard_LRS'

@description('The Event Grid system topic that the storage account already has, if something else made one. An account can have only one.')
param existingSystemTopic string = ''

@description('Turns on POST /compose, signed with the secret compose-secret in the vault.')
param serveComposition bool = false

@description('More app settings, such as Registry__CheckRetention. A deployment removes any that were set by hand.')
param settings { *: string } = {}

@description('The user, group or service principal that may read and rotate the secrets. Whoever runs infra/deploy.sh must be it, or in it.')
param operatorId string = deployer().objectId

@description('Subscribes the blob trigger to its events. The key for that exists only once the code runs, so infra/deploy.sh sets this in its last step.')
param subscribe bool = false

param tags { *: string } = {}

// Names are worked out here, not taken from the modules, so that what-if and the tests can see them.
var hash = uniqueString(resourceGroup().id, name)
var stem = toLower('${name}-${hash}')
var storageName = toLower(replace('${name}${hash}', '-', ''))
var packageContainer = 'packages'
var topicName = empty(existingSystemTopic) ? stem : existingSystemTopic

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2024-11-30' = {
  name: stem
  location: location
  tags: tags
}

module storage 'modules/storage.bicep' = {
  params: {
    name: storageName
    location: location
    tags: tags
    sku: storageSku
    softDeleteDays: softDeleteDays
    packageContainer: packageContainer
    topicName: topicName
    createTopic: empty(existingSystemTopic)
  }
}

module vault 'modules/vault.bicep' = {
  params: { name: stem, location: location, tags: tags }
}

module monitoring 'modules/monitoring.bicep' = {
  params: { name: stem, location: location, tags: tags, dailyCapGB: dailyTelemetryCapGB }
}

module roles 'modules/roles.bicep' = {
  params: {
    storageName: storageName
    vaultName: stem
    appPrincipalId: identity.properties.principalId
    operatorId: operatorId
  }
  dependsOn: [storage, vault]
}

module app 'modules/app.bicep' = {
  params: {
    name: stem
    location: location
    tags: tags
    identityId: identity.id
    identityClientId: identity.properties.clientId
    storageName: storageName
    packageContainer: packageContainer
    vaultName: stem
    insightsName: stem
    instanceMemoryMB: instanceMemoryMB
    maximumInstances: maximumInstances
    alwaysReadyInstances: alwaysReadyInstances
    serveComposition: serveComposition
    extraSettings: settings
  }
  dependsOn: [roles, monitoring]
}

module events 'modules/events.bicep' = {
  params: {
    topicName: topicName
    appName: stem
    subscribe: subscribe
  }
  dependsOn: [app]
}

output url string = app.outputs.url
output appName string = stem
output vaultName string = stem
