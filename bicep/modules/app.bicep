param name string
param location string
param tags object
param identityId string
param identityClientId string
param storageName string
param packageContainer string
param vaultName string
param insightsName string
param instanceMemoryMB int
param maximumInstances int
param alwaysReadyInstances int
param serveComposition bool
param extraSettings { *: string }

func fromVault(vault string, item string) string => '@Microsoft.KeyVault(VaultName=${vault};SecretName=${item})'

func endpoint(account string, service string) string => 'https://${account}.${service}.${environment().suffixes.storage}'

// .NET reads the heap's cap in hexadecimal. It is the instance's size less 192 MB, as in InstanceMemory.cs.
var heapCaps = { '512': '0x14000000', '2048': '0x74000000', '4096': '0xF4000000' }

var settings = {
  AzureWebJobsStorage__credential: 'managedidentity'
  AzureWebJobsStorage__blobServiceUri: endpoint(storageName, 'blob')
  AzureWebJobsStorage__queueServiceUri: endpoint(storageName, 'queue')
  AzureWebJobsStorage__tableServiceUri: endpoint(storageName, 'table')
  AzureWebJobsDisableHomepage: 'true'
  DOTNET_GCHeapHardLimit: heapCaps[string(instanceMemoryMB)]
  Registry__InstanceMemoryMB: string(instanceMemoryMB)

  // Between rotations a previous secret equals the current one, so an upgrade is the same at any time.
  Registry__AdminToken: fromVault(vaultName, 'admin-token')
  Registry__PreviousAdminToken: fromVault(vaultName, 'previous-admin-token')
  Registry__EncryptionKey: fromVault(vaultName, 'encryption-key')
  Registry__PreviousEncryptionKey: fromVault(vaultName, 'previous-encryption-key')
  ...(serveComposition ? { Registry__ComposeSecret: fromVault(vaultName, 'compose-secret') } : {})
  ...extraSettings
}

resource insights 'Microsoft.Insights/components@2020-02-02' existing = {
  name: insightsName
}

resource plan 'Microsoft.Web/serverfarms@2024-11-01' = {
  name: name
  location: location
  tags: tags
  kind: 'functionapp'
  sku: { tier: 'FlexConsumption', name: 'FC1' }
  properties: { reserved: true }
}

// The identity is user-assigned so that it has its roles before the app first needs them.
resource app 'Microsoft.Web/sites@2024-11-01' = {
  name: name
  location: location
  tags: tags
  kind: 'functionapp,linux'
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${identityId}': {} } }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    keyVaultReferenceIdentity: identityId
    siteConfig: {
      minTlsVersion: '1.2'
      // The host answers every preflight itself, and by default allows no origin. Credentials must stay off: keys
      // and tokens are headers, and the console's cookie must never work for another site's script.
      cors: { allowedOrigins: ['*'], supportCredentials: false }
      appSettings: [
        { name: 'APPLICATIONINSIGHTS_CONNECTION_STRING', value: insights.properties.ConnectionString }
        { name: 'AzureWebJobsStorage__clientId', value: identityClientId }
        ...map(items(settings), setting => { name: setting.key, value: setting.value })
      ]
    }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: '${endpoint(storageName, 'blob')}/${packageContainer}'
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identityId }
        }
      }
      scaleAndConcurrency: {
        instanceMemoryMB: instanceMemoryMB
        maximumInstanceCount: maximumInstances
        alwaysReady: alwaysReadyInstances > 0 ? [{ name: 'http', instanceCount: alwaysReadyInstances }] : []
      }
    }
  }
}

output url string = 'https://${app.properties.defaultHostName}'
